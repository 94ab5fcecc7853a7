import { generateKeyPairSync } from "node:crypto";
import { createLogger } from "../../src/app/logger.ts";
import { readCredentials, readSettings } from "../../src/app/settings.ts";

const pem = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({
  type: "pkcs8",
  format: "pem",
});
const registered = { APP_ID: "42", PRIVATE_KEY: pem, WEBHOOK_SECRET: "s3cret" };

test.each([
  ["as it is", pem],
  ["with CRLF", pem.replaceAll("\n", "\r\n")],
  ["on one line", pem.replaceAll("\n", "\\n")],
  ["in base64", Buffer.from(pem).toString("base64")],
])("a private key is read %s", (_, key) => {
  expect(readCredentials({ ...registered, PRIVATE_KEY: key }).privateKey).toBe(pem);
});

test.each([
  ["WEBHOOK_SECRET", undefined],
  ["WEBHOOK_SECRET", "development"],
  ["APP_ID", "rug"],
  ["PRIVATE_KEY", pem.slice(0, 200)],
  ["PORT", "http"],
  ["RUG_JOBS", "0"],
  ["RUG_TAKEOVER_SECONDS", "1m"],
  ["RUG_RETENTION_DAYS", "-1"],
  ["RUG_FALLBACK_SECRET_KEY", "short"],
  ["LOG_LEVEL", "loud"],
  ["RUG_PUBLIC_URL", "rug.example.com"],
  ["GHE_HOST", "https://github.example.com"],
])("a bad %s is named", (name, value) => {
  const environment = { ...registered, [name]: value };
  expect(() => [readSettings(environment), readCredentials(environment)]).toThrow(name);
});

test.each([
  ["mysql://rug:hunter2222@db/rug", "DATABASE_URL is not a URL"],
  ["postgres://rug:hunter2222#1@db/rug", "Percent-encode"],
  ["postgres://rug:12/hunter2222@db/rug", "Percent-encode"],
  ["postgres://rug:hunter2222@db/rug", "set RUG_SECRET_KEY too"],
])("DATABASE_URL=%s is refused without its password", (DATABASE_URL, message) => {
  expect(() => readSettings({ DATABASE_URL })).toThrow(message);
  expect(() => readSettings({ DATABASE_URL })).not.toThrow("hunter2222");
});

test("the log hides whatever looks like a credential", () => {
  const lines = [];
  const log = createLogger("info", { write: (line) => lines.push(JSON.parse(line)) });
  const token = `ghs_42_eyJhbGciOi.eyJpc3Mi-_.${"x".repeat(400)}`;
  log.info(
    { key: pem, db: "postgres://rug:hunter2222@db/rug", url: "/probot/setup?code=abc&state=def" },
    `clone with ${token} failed`,
  );
  expect(lines).toMatchObject([
    {
      key: "[hidden]\n",
      db: "postgres://rug:[hidden]@db/rug",
      url: "/probot/setup?code=[hidden]&state=[hidden]",
      msg: "clone with [hidden] failed",
    },
  ]);
});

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
  ["LOG_LEVEL", "loud"],
  ["RUG_PUBLIC_URL", "rug.example.com"],
  ["GHE_HOST", "https://github.example.com"],
])("a bad %s is named", (name, value) => {
  const environment = { ...registered, [name]: value };
  expect(() => [readSettings(environment), readCredentials(environment)]).toThrow(name);
});

test("the log hides whatever looks like a credential", () => {
  const lines = [];
  const log = createLogger("info", { write: (line) => lines.push(JSON.parse(line)) });
  const token = `ghs_42_eyJhbGciOi.eyJpc3Mi-_.${"x".repeat(400)}`;
  log.info({ key: pem, url: "/probot/setup?code=abc&state=def" }, `clone with ${token} failed`);
  expect(lines).toMatchObject([
    {
      key: "[hidden]\n",
      url: "/probot/setup?code=[hidden]&state=[hidden]",
      msg: "clone with [hidden] failed",
    },
  ]);
});

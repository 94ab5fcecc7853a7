import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { commentDelivery } from "../support/github/comments.ts";
import { startGitHub } from "../support/github/github.ts";
import { sendWebhook } from "../support/github/webhooks.ts";
import { GREETING_PROJECT } from "../support/greeting-archive.ts";
import { startServeProcess } from "../support/serve-process.ts";
import { until } from "../support/until.ts";

let github, directory;
const servers = [];

beforeAll(async () => {
  github = await startGitHub();
});
beforeEach(() => {
  directory = mkdtempSync(join(tmpdir(), "rug-serve-"));
});
afterEach(async () => {
  await Promise.all(servers.splice(0).map((server) => server.kill("SIGKILL")));
  rmSync(directory, { recursive: true });
  expect(github.violations).toEqual([]);
});
afterAll(() => github.close());

async function serve(environment) {
  servers.push(await startServeProcess(directory, environment));
  return servers.at(-1);
}

async function askForGreeting(server) {
  await server.printed("Listening");
  const repository = github.addRepository(GREETING_PROJECT);
  const issue = repository.openIssue();
  const delivery = commentDelivery(repository, issue, "/rug edit AddGreeting name=world");
  expect(await sendWebhook(`${server.url}/api/github/webhooks`, github.app.webhookSecret, delivery)).toBe(
    200,
  );
  return { repository, issue };
}

test("a delivery that was answered survives kill -9", async () => {
  const first = await serve(github.appEnvironment);
  const { repository, issue } = await askForGreeting(first);
  await first.kill("SIGKILL");
  expect(issue.comments).toHaveLength(1);

  const second = await serve(github.appEnvironment);
  expect((await until(() => issue.comments[1], second.output)).body).toContain("Opened [#2]");
  expect(repository.pulls).toHaveLength(1);
  expect(await (await fetch(`${second.url}/healthz`)).json()).toEqual({ status: "ok" });
});

test("SIGTERM lets the running job finish", async () => {
  const server = await serve(github.appEnvironment);
  const { repository } = await askForGreeting(server);
  await server.printed("Job started");
  expect(await server.kill("SIGTERM")).toBe(0);
  expect(repository.pulls).toHaveLength(1);
});

test("an unregistered server leads through registration, and then serves", async () => {
  writeFileSync(join(directory, ".env"), "# Ours\r\nGH_ORG=acme\r\nRUG_PUBLIC_URL=https://rug.example.com/");
  const server = await serve(github.hostEnvironment);
  await server.printed("not registered");
  expect(await (await fetch(server.url)).text()).toMatch(/href="\/probot".*Add Neo4j/s);
  const page = await (await fetch(`${server.url}/probot`)).text();
  const action = new URL(/action="(.*?)"/.exec(page)[1]);
  expect(action.href).toContain(`${github.url}/organizations/acme/settings/apps/new?state=`);
  expect(JSON.parse(/value="(.*?)"/.exec(page)[1].replaceAll("&quot;", '"'))).toMatchObject({
    hook_attributes: { url: "https://rug.example.com/api/github/webhooks" },
    redirect_url: "https://rug.example.com/probot/setup",
    callback_urls: ["https://rug.example.com/sign-in/callback"],
    setup_url: "https://rug.example.com/installed",
    default_events: expect.arrayContaining(["issue_comment"]),
  });

  github.manifestCodes.add("good-code");
  const comeBack = (code, state) =>
    fetch(`${server.url}/probot/setup?code=${code}&state=${state}`, { redirect: "manual" });
  const state = action.searchParams.get("state");
  expect([(await comeBack("good-code", "wrong")).status, (await comeBack("stale", state)).status]).toEqual([
    400, 400,
  ]);
  expect((await comeBack("good-code", state)).headers.get("location")).toBe(
    `${github.url}/apps/rug/installations/new`,
  );
  expect(readFileSync(join(directory, ".env"), "utf8")).toMatch(/^# Ours\r\n.*example.com\/\nAPP_ID=42\n/s);
  expect(statSync(join(directory, ".env")).mode & 0o777).toBe(0o600);

  const { issue } = await askForGreeting(server);
  expect((await until(() => issue.comments[1], server.output)).body).toContain("Opened");
  await server.kill("SIGTERM");
  await (await serve(github.hostEnvironment)).printed("Listening");
});

test.each([
  [
    "without a webhook secret",
    () => ({ ...github.appEnvironment, WEBHOOK_SECRET: "" }),
    "WEBHOOK_SECRET is missing",
  ],
  ["unregistered in production", () => ({ ...github.hostEnvironment, NODE_ENV: "production" }), "Set APP_ID"],
  [
    "on a port in use",
    () => ({ ...github.appEnvironment, PORT: new URL(github.url).port }),
    "the port is in use",
  ],
])("it refuses to start %s", async (_, environment, message) => {
  const server = await serve(environment());
  expect(await server.exited).toBe(1);
  expect(server.output()).toContain(message);
});

// One run through every way in, and then a search of all that it left for every secret that it used.
import { randomBytes } from "node:crypto";
import { USER_TOKEN, useLoopbackServer } from "../support/functions.ts";
import { commentDelivery } from "../support/github/comments.ts";
import { GREETING_PROJECT } from "../support/greeting-archive.ts";
import { onCommand, withHandlers } from "../support/handlers.ts";
import { publish } from "../support/registry.ts";
import { useWorkspace } from "../support/slack/workspace.ts";
import { until } from "../support/until.ts";
import { Visitor } from "../support/visitor.ts";
import { followRun } from "../support/web.ts";

/** With characters that each encoding changes. */
const madeUp = () => `${randomBytes(12).toString("hex")}/+&${randomBytes(12).toString("hex")}`;
const SETTINGS = { RUG_SECRET_KEY: madeUp(), RUG_METRICS_TOKEN: madeUp() };
const [TEAM_SECRET, PASSWORD] = [madeUp(), madeUp()];

const { app, slack, events, ask, member, linked } = useWorkspace({
  ...SETTINGS,
  LOG_LEVEL: "trace",
  RUG_HTTP_PRIVATE_HOSTS: "127.0.0.1",
});
const echo = useLoopbackServer();
const pages = [];

class WatchedVisitor extends Visitor {
  async request(path, fields) {
    const page = await super.request(path, fields);
    // A preview hands the visitor's answers back to them, for the click that confirms it.
    const html = fields?.["p.password"]
      ? page.html.replace(/<input[^>]* name="p.password"[^>]*>/, "")
      : page.html;
    if (page.url.origin === app.url) pages.push(html, page.headers.get("location"));
    return page;
  }
}

/** Base64 has three forms of a text, by its offset. Their ends depend on the neighbours, and are left off. */
function formsOf(secret) {
  const shifted = ["", "x", "xx"].map((lead) => Buffer.from(lead + secret));
  const encoded = shifted.flatMap((bytes) => [bytes.toString("base64"), bytes.toString("base64url")]);
  const hex = Buffer.from(secret).toString("hex");
  // Markdown and HTML escape punctuation, and leave what is between.
  const pieces = secret.match(/[a-z\d]{20,}/gi) ?? [];
  return [secret, encodeURIComponent(secret), hex, ...pieces, ...encoded.map((text) => text.slice(4, -4))];
}

const shows = (text, secret) => formsOf(secret).some((form) => text.includes(form));

function handlers() {
  const secret = "#{secret://team?path=api/key}";
  const config = { headers: { "X-Key": secret }, "basic-auth": ["me", secret], "query-params": { secret } };
  const request = (url) => `{ ...call("http", { url: "${url}", config: ${JSON.stringify(config)} }),
    onSuccess: { kind: "respond", name: "Repeat" }, onError: { kind: "respond", name: "Repeat" } }`;
  const files = withHandlers(`
    @Secrets("secret://team?path=api/key")
    ${onCommand("Call", "call out", `return planOf(${request(echo.url)}, ${request(`${echo.url}/cut`)});`)}
    @Secrets("${USER_TOKEN}")
    ${onCommand("File", "file it", 'return planOf(call("create-github-issue", { title: "Filed" }));')}
    @ResponseHandler("Repeat", "repeats") export class Repeat {
      handle(response) { console.log(response.body); return planOf(say("Heard " + response.msg + response.body)); } }`);
  const { ".atomist/manifest.yml": _, ...greeting } = GREETING_PROJECT;
  return { ...greeting, ...files };
}

/** As a proxy's error page may, the failure repeats the credential of the request. */
function failEchoing(operation) {
  const fault = { message: { toJSON: () => `Bad gateway for ${app.github.calls.at(-1).credential}` } };
  app.github.fail(operation, fault);
}

async function useEverything() {
  const { github } = app;
  const chatter = await member("maintainer");
  const { repository, channel } = await linked(chatter, handlers());
  repository.collaborators.set("maintainer", "admin");
  const greet = (name) => `edit AddGreeting name=${name} password=${PASSWORD}`;

  failEchoing("pulls/create");
  github.fail("git/receive-pack", { afterEffect: true });
  expect(await app.ask(repository, `/rug ${greet("comment")}`)).toContain("[#2]");
  expect(await app.ask(repository, `/rug ${greet("preview")} --preview`)).toContain("+Hello, preview");
  expect(await ask(chatter, channel, greet("slack"))).toContain("Opened");

  const published = await publish(app, "acme:rugs@1.0.0", {
    login: "maintainer",
    query: `repository=${repository.fullName}`,
  });
  expect(published.status).toBe(201);
  pages.push(JSON.stringify(published));

  const visitor = new WatchedVisitor(app, "maintainer");
  const secretsPage = await visitor.open(`/secrets?team=${repository.fullName}`);
  await visitor.press(secretsPage, "Save", { name: "api/key", value: TEAM_SECRET, hosts: echo.host });
  const form = await visitor.open(`/run/acme/rugs/AddGreeting/form?repository=${repository.fullName}`);
  const preview = await visitor.press(form, "Preview", { "p.name": "web", "p.password": PASSWORD });
  const run = await followRun(visitor, await visitor.press(preview, "Open the pull request"));
  expect(run.text).toContain("View the pull request");

  echo.answer = (response, seen) =>
    seen.url.startsWith("/cut") ? response.destroy() : response.end(JSON.stringify(seen));
  expect(await app.ask(repository, "/rug call out")).toContain("x-key");
  expect(await ask(chatter, channel, "call out")).toContain("x-key");
  expect(echo.requests[0].headers["x-key"]).toBe(TEAM_SECRET);

  // The user's token has to be renewed by now.
  const { accounts } = app.running.services.store;
  const tokensOfUser = async () => (await accounts.find({ login: "maintainer" })).tokens;
  const userTokens = [await tokensOfUser()];
  app.clock.advance(9 * 3_600_000);
  failEchoing("issues/create");
  await app.ask(repository, "/rug file it");
  expect(repository.issues.at(-1)).toMatchObject({ title: "Filed", user: { login: "maintainer" } });
  userTokens.push(await tokensOfUser());

  repository.rejectPushes(`Refused for ${github.calls.findLast(isByInstallation).credential}`);
  expect(await app.ask(repository, `/rug ${greet("refused")}`)).toContain("Refused for");
  // A parked job keeps its content and its last error.
  for (let call = 0; call < 10; call++) failEchoing("repos/get-collaborator-permission-level");
  await app.ask(repository, `/rug ${greet("parked")}`);
  await until(async () => (await app.running.services.store.jobs.counts()).parked);
  const forged = commentDelivery(repository, repository.openIssue(), `/rug ${greet("forged")}`);
  expect(await app.send(forged, "not the secret")).toBe(400);
  await events.settled();

  for (const { id } of await events.runs(repository)) await visitor.open(`/runs/${id}`);
  for (const path of ["/", "/runs", "/healthz", "/api/v1/rugs"]) await visitor.open(path);
  return { repository, userTokens, cookies: [...visitor.cookies.values()] };
}

function isByInstallation({ credential }) {
  return credential?.startsWith("ghs_");
}

function secretsInUse({ userTokens, cookies }) {
  const { app: keys, calls, tokens } = app.github;
  const credentials = [...new Set([...tokens.keys(), ...calls.flatMap((call) => call.credential ?? [])])];
  const starting = (prefix) => credentials.filter((credential) => credential.startsWith(prefix));
  const { DATABASE_URL } = app.environment;
  return {
    "installation token": starting("ghs_"),
    "user token": [...starting("ghu_"), ...userTokens.map(({ access }) => access)],
    "refresh token": userTokens.map(({ refresh }) => refresh),
    "personal token": starting("ghp_"),
    // Only the signature is secret.
    "App's JWT": starting("eyJ").map((jwt) => jwt.split(".")[2]),
    "private key": keys.privateKey.split("\n").slice(1, -3),
    "webhook secret": [keys.webhookSecret],
    "client secret": [keys.clientSecret],
    "session cookie": cookies,
    "Slack's secret": [slack.token, slack.signingSecret],
    setting: [...Object.values(SETTINGS), ...(DATABASE_URL ? [new URL(DATABASE_URL).password] : [])],
    "team's secret": [TEAM_SECRET],
    "password parameter": [PASSWORD],
  };
}

/** Each with something that it must hold, which shows that the search looks at the real thing. */
async function placesToSearch({ repository }) {
  const comments = repository.issues.flatMap((issue) => issue.comments);
  const headers = { authorization: `Bearer ${SETTINGS.RUG_METRICS_TOKEN}` };
  const json = JSON.stringify;
  return {
    log: [json(app.logLines), "Bad gateway for"],
    comments: [json(comments.filter(({ user }) => user.type === "Bot")), "Heard"],
    "issues and pull requests": [
      json(repository.issues.map(({ comments: _, ...rest }) => rest)),
      "Greeted web",
    ],
    "check runs": [json(repository.checkRuns), "passed"],
    git: [repository.git("log", "--all", "--patch", "--decorate", "--format=fuller"), "Rug-Seal"],
    Slack: [json([...slack.channels.values(), ...slack.users.values()]), "Heard"],
    pages: [pages.join("\n"), "Hello, web"],
    metrics: [await (await fetch(`${app.url}/metrics`, { headers })).text(), "rug_jobs"],
    database: [await app.storedText(), "api/key"],
  };
}

test.each([
  ["in a URL", (secret) => new URLSearchParams({ secret }).toString()],
  ...["", "a", "me"].map((user) => [`in base64 after "${user}:"`, (secret) => btoa(`${user}:${secret}`)]),
])("the search sees a secret %s", (_, encode) => {
  expect([shows(encode(TEAM_SECRET), TEAM_SECRET), shows(encode(PASSWORD), TEAM_SECRET)]).toEqual([
    true,
    false,
  ]);
});

test("no token or secret is in a log, a message, a page, the metrics or the database", async () => {
  const run = await useEverything();
  const secrets = Object.entries(secretsInUse(run));
  const places = Object.entries(await placesToSearch(run));
  expect(secrets.filter(([, values]) => values.length === 0)).toEqual([]);
  expect(places.filter(([, [text, sign]]) => !text.includes(sign)).map(([place]) => place)).toEqual([]);
  expect(app.logLines.some(({ level }) => level === 10)).toBe(true);

  const leaks = places.flatMap(([place, [text]]) =>
    secrets
      .filter(([, values]) => values.some((value) => shows(text, value)))
      .map(([kind]) => `${kind} in ${place}`),
  );
  expect(leaks).toEqual([]);
});

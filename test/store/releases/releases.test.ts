// What a release stored must work in every later one. When this fails, mend the product and not the fixture.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Admin } from "../../../src/app/admin.ts";
import { readStoreSettings } from "../../../src/app/store-settings.ts";
import { packagePath } from "../../../src/package-root.ts";
import { SIGNED_OUT } from "../../../src/registry/registry.ts";
import { AppUnderTest } from "../../support/app.ts";
import { manualClock } from "../../support/clock.ts";
import { useLoopbackServer } from "../../support/functions.ts";
import { deliveryOf, payloadOf } from "../../support/github/webhooks.ts";
import { said } from "../../support/handlers.ts";
import { startPostgres } from "../../support/postgres.ts";
import { SlackStandIn, shown } from "../../support/slack/slack.ts";
import { push } from "../../support/upkeep.ts";
import { Visitor } from "../../support/visitor.ts";
import { readFixture, restoreGitHub, SETTINGS, settled, storedReleases, TEAM_SECRET } from "./fixture.ts";

const site = useLoopbackServer();
let postgres;
beforeAll(async () => {
  postgres = await startPostgres();
});
afterAll(() => postgres.stop());

test("this release has a fixture (`npm run release-fixture` writes it)", () => {
  expect(storedReleases()).toContain(JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version);
});

const cases = storedReleases().flatMap((release) =>
  ["SQLite", "PostgreSQL"].map((store) => [release, store]),
);

describe.each(cases)("the data of %s, on %s", (release, store) => {
  const { database, world } = readFixture(release);
  // At the fixture's own time, nothing in it has expired.
  const app = Object.assign(new AppUnderTest(), { clock: manualClock(world.time) });
  const slack = new SlackStandIn();
  const readmes = () => repository.pulls.map(({ head }) => repository.read(head, "README.md"));
  let repository;

  beforeAll(async () => {
    await slack.listen();
    await app.start(async ({ url, clock, github, dataDirectory }) => {
      Object.assign(slack, { clock, requestUrl: `${url}/slack/events` });
      repository = restoreGitHub(github, world.github);
      const path = join(dataDirectory, "rug.sqlite");
      writeFileSync(path, database);
      const location = store === "SQLite" ? { DATABASE_URL: "" } : await postgres.createDatabase();
      const settings = { ...location, ...SETTINGS, RUG_DATA_DIR: dataDirectory };
      if (location.DATABASE_URL) await new Admin(readStoreSettings(settings), console.error).restore(path);
      return { ...settings, ...slack.environment, RUG_PUBLIC_URL: url };
    });
    await settled(app);
  });
  afterEach(() => expect(app.github.violations.splice(0)).toEqual([]));
  afterAll(async () => {
    await app.stop();
    slack.close();
  });

  test("the waiting job completes, and a delivery that was answered is not taken again", async () => {
    expect(said(repository.issue(world.waitingIssue))).toEqual([expect.stringContaining("Opened")]);
    expect(readmes()).toContain("# Shop\nHello, latecomer\n");
    await app.send(world.answered);
    expect(app.logOf(world.answered)).toEqual(["Delivery seen before"]);
  });

  test("the published archive builds with this release's SDK, passes its scenarios, and edits as it did", async () => {
    const { registry, delivery } = app.running.services;
    const archive = await registry.load(SIGNED_OUT, { group: "acme", artifact: "rugs", version: "1.0.0" });
    // The App would go by the stored report.
    expect((await delivery.engine.test({ archive })).scenarios).toMatchObject([{ status: "passed" }]);

    expect(await app.ask(repository, "/rug edit Modernise library=cache")).toContain("changed 4 files");
    const read = (path) => repository.read(repository.pulls.at(-1).head, path);
    expect([read("NOTICE"), read("README.md")]).toEqual(["shop says motto 1.0.0\n", "# Store\n"]);
    expect(read("pom.xml")).toMatch(/<groupId>acme<\/groupId>\s*<artifactId>cache</);
    expect(read("src/main/java/Shop.java")).toMatch(/import acme.tools.Modern;\s*@Modern\s*class Shop/);
    const generated = await app.ask(
      repository,
      "/rug generate NewSite site title=Start --into www --preview",
    );
    expect(generated).toContain("+<h1>Start</h1>");
  });

  test("the secret reaches its host", async () => {
    expect(await app.ask(repository, `/rug call out url=${site.url}`)).toContain("Answered 200");
    expect(site.requests).toMatchObject([{ headers: { "x-key": TEAM_SECRET } }]);
  });

  test("a message's action runs, with the user's token", async () => {
    const { number, html_url, comments } = repository.issue(world.actionIssue);
    const changes = { body: { from: comments[0].body } };
    const comment = { ...comments[0], body: comments[0].body.replace("[ ] Report", "[x] Report") };
    const place = { repository: repository.toJSON(), installation: { id: repository.installationId } };
    const edit = { action: "edited", changes, comment, issue: { number, html_url } };
    const sender = app.github.user("maintainer");
    await app.send(deliveryOf("issue_comment", payloadOf("issue_comment", { ...edit, ...place, sender })));
    await settled(app);
    expect(repository.issues.at(-1)).toMatchObject({ title: "Reported", user: { login: "maintainer" } });
  });

  test("the browser is still signed in, and sees an old run", async () => {
    const visitor = Object.assign(new Visitor(app), { cookies: new Map(world.cookies) });
    expect((await visitor.open(world.runPath)).text).toMatch(/1 scenario passed.*name=keeper/);
  });

  test("Slack's user and channel are still linked", async () => {
    const { user, channel } = structuredClone(world.slack);
    slack.users.set(user.id, user);
    slack.channels.set(channel.id, channel);
    await slack.deliver(slack.slash(user, channel, "edit AddGreeting name=chat --preview"));
    await settled(app);
    expect(shown(channel.messages.at(-1))).toContain("+Hello, chat");
  });

  test("the campaign that was previewed can be confirmed", async () => {
    await app.ask(repository, `/rug campaign confirm ${world.campaign}`);
    await settled(app);
    expect(readmes()).toContain("# Shop\nHello, everyone\n");
  });

  test("the open pull request is made again when its base conflicts with it", async () => {
    await push(app, repository, { "README.md": "# Shop\nNew\n" });
    await settled(app);
    expect(repository.read(repository.issue(world.keptPull).head, "README.md")).toBe(
      "# Shop\nNew\nHello, keeper\n",
    );
  });
});

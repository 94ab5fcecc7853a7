// `npm run release-fixture`: uses the App as people do, and stores its data under the version in package.json.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Admin } from "../../../src/app/admin.ts";
import { packagePath } from "../../../src/package-root.ts";
import { startOn } from "../../automation/campaigns/support.ts";
import { AppUnderTest } from "../../support/app.ts";
import { commentDelivery } from "../../support/github/comments.ts";
import { deliveryOf, payloadOf } from "../../support/github/webhooks.ts";
import { NpmRegistry } from "../../support/npm-registry.ts";
import { publish } from "../../support/registry.ts";
import { SlackStandIn, shown } from "../../support/slack/slack.ts";
import { urlIn } from "../../support/slack/workspace.ts";
import { Visitor } from "../../support/visitor.ts";
import { FILES, SHOP } from "./archive.ts";
import {
  addRepositoryAndUsers,
  SETTINGS,
  saveGitHub,
  settled,
  storedReleases,
  TEAM_SECRET,
  writeFixture,
} from "./fixture.ts";

const { version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
if (storedReleases().includes(version)) {
  console.error(
    `${version} has a fixture, and one that was released never changes. Raise the version first.`,
  );
  process.exit(1);
}

const npm = await new NpmRegistry().start();
process.env.npm_config_registry = npm.url;
const slack = new SlackStandIn();
await slack.listen();
const app = await new AppUnderTest().start(({ url, clock }) => {
  Object.assign(slack, { clock, requestUrl: `${url}/slack/events` });
  return { ...SETTINGS, ...slack.environment, RUG_PUBLIC_URL: url };
});
const repository = addRepositoryAndUsers(app.github, SHOP);
const visitor = new Visitor(app, "maintainer");

async function publishArchive() {
  npm.publish("motto", "1.0.0");
  const options = { login: "maintainer", query: `repository=${repository.fullName}` };
  const files = { ...FILES, ".atomist/manifest.yml": "group: acme\nartifact: rugs\nversion: 1.0.0\n" };
  const { status, body } = await publish(app, "acme:rugs@1.0.0", { ...options, files });
  assert.equal(status, 201, JSON.stringify(body));
}

async function linkSlack() {
  const [user, channel] = [slack.addUser("maintainer.chat"), slack.addChannel()];
  const ask = async (text) => {
    await slack.deliver(slack.slash(user, channel, text));
    await settled(app);
    return shown(channel.messages.at(-1));
  };
  await visitor.press(await visitor.open(urlIn(await ask("login"))), "Continue");
  await settled(app);
  assert.match(await ask(`link ${repository.fullName}`), /is now linked/);
  return { user, channel };
}

async function offerAction() {
  const { comments, ...issue } = repository.openIssue({ title: "Hello" });
  const place = { repository: repository.toJSON(), installation: { id: repository.installationId } };
  const values = { action: "opened", issue: { labels: [], assignees: [], ...issue }, sender: issue.user };
  await app.send(deliveryOf("issues", payloadOf("issues", { ...values, ...place })));
  await settled(app);
  assert.match(comments[0].body, /\[ \] Report/);
  return issue.number;
}

async function leaveJobWaiting() {
  await app.running.services.store.jobs.stop();
  const issue = repository.openIssue();
  await app.send(commentDelivery(repository, issue, "/rug edit AddGreeting name=latecomer"));
  return issue.number;
}

try {
  await publishArchive();
  const chat = await linkSlack();
  const secret = { name: "api/key", value: TEAM_SECRET, hosts: "127.0.0.1" };
  const saved = await visitor.press(await visitor.open("/secrets?team=acme/shop"), "Save", secret);
  assert.equal(saved.status, 200, saved.text);
  const reply = await app.ask(repository, "/rug edit AddGreeting name=keeper");
  const answered = commentDelivery(repository, repository.openIssue(), "/rug help");
  await app.send(answered);
  await settled(app);
  const world = {
    runPath: /\/runs\/[\w-]+/.exec(reply)[0],
    keptPull: repository.pulls[0].number,
    answered,
    actionIssue: await offerAction(),
    campaign: (await startOn(app, repository, "/rug edit AddGreeting name=everyone --repos shop")).id,
    waitingIssue: await leaveJobWaiting(),
    cookies: [...visitor.cookies],
    slack: chat,
    github: saveGitHub(app.github, repository),
    time: app.clock.now(),
  };
  const backup = join(app.dataDirectory, "backup");
  await new Admin(app.running.services.settings, console.error).backUp(backup);
  writeFixture(version, readFileSync(backup), world);
  console.log(`Wrote test/store/releases/${version}. Commit it.`);
} finally {
  await app.stop();
  slack.close();
  npm.close();
}

import { useApp } from "../support/app.ts";
import { commentDelivery } from "../support/github/comments.ts";
import { GREETING_PROJECT } from "../support/greeting-archive.ts";
import { until } from "../support/until.ts";

const app = useApp();
const GREET = "/rug edit AddGreeting name=world";

function comment(body = GREET, options = {}) {
  const repository = app.github.addRepository(GREETING_PROJECT);
  const issue = repository.openIssue();
  return { repository, issue, delivery: commentDelivery(repository, issue, body, options) };
}

function expectDeliveredOnce({ repository, issue }) {
  expect([repository.pulls.length, repository.checkRuns.length, issue.comments.length]).toEqual([1, 1, 2]);
  expect(issue.comments[1].body).toContain(repository.pulls[0].html_url);
}

test("the same delivery twice is one job", async () => {
  const asked = comment();
  expect(await Promise.all([app.send(asked.delivery), app.send(asked.delivery)])).toEqual([200, 200]);
  await app.finished(asked.delivery);
  await app.send(asked.delivery);
  expect(app.logOf(asked.delivery).filter((message) => message === "Delivery seen before")).toHaveLength(2);
  expectDeliveredOnce(asked);
});

test("a list of comments that is cut short is not taken for an empty one", async () => {
  const asked = comment();
  app.github.fail("issues/create-comment", { afterEffect: true });
  app.github.fail("issues/list-comments", { cutsAnswer: true });
  await app.send(asked.delivery);
  await app.finished(asked.delivery);
  expectDeliveredOnce(asked);
});

test("the same request twice at once is one pull request", async () => {
  const { repository, issue, delivery } = comment();
  const deliveries = [delivery, commentDelivery(repository, issue, GREET)];
  await Promise.all(deliveries.map((each) => app.send(each).then(() => app.finished(each))));
  expect([repository.pulls.length, repository.checkRuns.length, issue.comments.length]).toEqual([1, 1, 4]);
});

test("a wrong signature is refused", async () => {
  const { delivery } = comment();
  expect(await app.send(delivery, "development")).toBe(400);
  expect(app.logOf(delivery)).toEqual([]);
});

test.each([
  ["from a bot", GREET, { author: "other[bot]" }],
  ["that was edited", GREET, { action: "edited" }],
  ["that only quotes a command", `> ${GREET}\n\n\`\`\`\n${GREET}\n\`\`\``, {}],
])("a comment %s stores no job", async (_, body, options) => {
  const { delivery } = comment(body, options);
  expect(await app.send(delivery)).toBe(200);
  expect(app.logOf(delivery)).toEqual([]);
});

test.each([
  ["apps/create-installation-access-token", {}],
  ["repos/get-collaborator-permission-level", {}],
  ["repos/get-collaborator-permission-level", { cutsAnswer: true }],
  ["reactions/create-for-issue-comment", {}],
  ["pulls/create", {}],
  ["pulls/create", { afterEffect: true }],
  ["pulls/create", { status: 422, afterEffect: true }],
  ["pulls/create", { status: 403, message: "You have exceeded a secondary rate limit" }],
  ["checks/create", {}],
  ["checks/create", { afterEffect: true }],
  ["issues/create-comment", {}],
  ["issues/create-comment", { afterEffect: true }],
])("a fault in %s %j still ends in one of everything", async (operation, fault) => {
  const asked = comment();
  app.github.fail(operation, fault);
  await app.send(asked.delivery);
  await app.finished(asked.delivery);
  expect(app.github.takeFault(operation)).toBeUndefined();
  expectDeliveredOnce(asked);
});

test("a refusal by GitHub is passed on and not tried again", async () => {
  app.github.fail("pulls/create", { status: 403, message: "Resource not accessible by integration" });
  expect(await app.ask(comment().repository, GREET)).toContain("GitHub refused: Resource not accessible");
});

test("a refused check run does not cost the pull request its link", async () => {
  app.github.fail("checks/create", { status: 403, message: "Not accessible" });
  expect(await app.ask(comment().repository, GREET)).toMatch(
    /^Opened.*refused the check run: Not accessible/s,
  );
});

test("a refused push is explained", async () => {
  const { repository } = comment();
  repository.rejectPushes("GH013: Repository rule violations found");
  expect(await app.ask(repository, GREET)).toMatch(/^No pull request was opened.*GH013/);
});

test("a job that keeps failing tells its requester", async () => {
  const { issue, delivery } = comment();
  app.github.fail("pulls/create", { times: 5 });
  await app.send(delivery);
  await app.finished(delivery);
  expect((await until(() => issue.comments[1])).body).toContain(`under \`${delivery.id}\``);
});

test("a token serves until it nears its end, or is revoked", async () => {
  const { repository } = comment();
  const tokenUsed = async () => {
    await app.ask(repository, "/rug nothing");
    return app.github.calls.at(-1).credential;
  };
  const first = await tokenUsed();
  app.clock.advance(45 * 60_000);
  expect(await tokenUsed()).toBe(first);
  app.clock.advance(10 * 60_000);
  const second = await tokenUsed();
  app.github.tokens.delete(second);
  expect(new Set([first, second, await tokenUsed()]).size).toBe(3);
});

test("the log of a failure holds no credential", async () => {
  app.github.fail("apps/create-installation-access-token");
  app.github.fail("issues/create-comment");
  await app.ask(comment().repository, GREET);
  const log = JSON.stringify(app.logLines);
  expect(log).toContain("Server Error");
  const secrets = [app.github.app.webhookSecret, ...app.github.calls.map(({ credential }) => credential)];
  expect(secrets.filter((secret) => log.includes(secret))).toEqual([]);
});

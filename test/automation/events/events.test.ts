import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parse } from "yaml";
import { WEBHOOK_EVENTS } from "../../../src/automation/graph/webhooks.ts";
import { packagePath } from "../../../src/package-root.ts";
import { useApp } from "../../support/app.ts";
import { deliveryOf } from "../../support/github/webhooks.ts";
import { Events, onEvent, said, withHandlers } from "../../support/handlers.ts";

const app = useApp({ RUG_RUN_SECONDS: "5" });
const events = new Events(app);
const repositoryWith = (source, files) => app.github.addRepository(withHandlers(source, files));
const OPENED = "/Issue()[@action='opened']";
const GREET = onEvent("Greet", OPENED, `return planOf(say("Hello"));`);

test("an opened issue, a push and a release each lead to a pull request", async () => {
  const target = `{ kind: "github-pull-request", headBranch: "notice", title: root.title, body: "Closes #" + root.number }`;
  const repository = repositoryWith(
    onEvent(
      "OnIssue",
      OPENED,
      `return planOf(write(root.repo.name, "NOTICE", root.title, { target: ${target} }));`,
    ) +
      onEvent(
        "OnPush",
        "/Push()[@branch='main']",
        `return planOf(write(root.repo.name, "HEAD", root.after.sha));`,
      ) +
      onEvent("OnRelease", "/Release()", `return planOf(write(root.repo.name, "VERSION", root.tag.name));`),
  );
  await events.issue(repository, "opened");
  await events.push(repository);
  await events.send(repository, "release", { action: "published", release: { tag_name: "v2.0.0" } });

  const [issue, push, release] = repository.pulls;
  expect(issue).toMatchObject({ title: "Add a notice", head: "notice", base: "main" });
  expect(issue.body).toContain("-->\nCloses #1\n\n### What changed");
  expect(issue.body).toContain(
    `The handler \`OnIssue\` asked for it, on [this event](${repository.url}/issues/1).`,
  );
  expect(repository.read(issue.head, "NOTICE")).toBe("Add a notice\n");
  expect(repository.read(push.head, "HEAD")).toBe(`${repository.tip()}\n`);
  expect(repository.read(release.head, "VERSION")).toBe("v2.0.0\n");
});

test("a repository without Rugs is never cloned, and its later events store no job", async () => {
  const repository = app.github.addRepository({ "README.md": "# Shop\n", ".github/CODEOWNERS": "" });
  await events.issue(repository, "opened");
  await events.push(repository);
  const [jobs, calls] = [app.jobKeys.length, app.github.calls.length];
  await events.issue(repository, "opened");
  expect([repository.gitRequests, app.jobKeys.length, app.github.calls.length]).toEqual([0, jobs, calls]);
});

test("handlers come from the default branch, and are read again only when a push changes them", async () => {
  const repository = repositoryWith(GREET);
  await events.issue(repository, "labeled");
  const requests = repository.gitRequests;
  await events.issue(repository, "closed");
  repository.commit({ "README.md": "# Other\n" });
  await events.push(repository);
  const farewell = withHandlers(onEvent("Bye", "/Issue()[@action='closed']", `return planOf(say("Bye"));`));
  repository.commit(farewell, { branch: "proposal" });
  await events.push(repository, "proposal");
  await events.issue(repository, "closed", repository.issue(1));
  expect([repository.gitRequests, said(repository.issue(1))]).toEqual([requests, []]);

  repository.commit(farewell);
  await events.push(repository);
  await events.issue(repository, "closed", repository.issue(1));
  expect(said(repository.issue(1))).toEqual(["Bye"]);
});

test("an owner's defaults give a handler parameters, and turn it off from their next push on", async () => {
  const owner = { owner: "initech" };
  const config = (setting) => ({ ".github/rug.yml": `handlers:\n  Greet: ${setting}\n` });
  const defaults = app.github.addRepository(config("{ word: Welcome }"), { ...owner, name: ".github" });
  const source = `@EventHandler("Greet", "greets", "${OPENED}")
    export class Greet { @Parameter({ pattern: "@any" }) word: string; handle() { return planOf(say(this.word)); } }`;
  const repository = app.github.addRepository(withHandlers(source), owner);
  await events.issue(repository, "opened");
  defaults.commit(config("false"));
  await events.push(defaults);
  await events.issue(repository, "opened");
  const requests = repository.gitRequests;
  await events.issue(repository, "opened");
  expect(repository.issues.map(said)).toEqual([["Welcome"], [], []]);
  expect(repository.gitRequests).toBe(requests);
});

test("a handler that throws, never ends or returns no plan is reported on its run, and the others go on", async () => {
  const repository = repositoryWith(
    onEvent("Broken", OPENED, `throw new Error("No luck");`) +
      onEvent("Endless", OPENED, "for (;;) {}") +
      onEvent("Empty", OPENED, "return 7;") +
      onEvent("Elsewhere", "/Issue()[/repo::Repo()[@name='other']]", "return planOf();") +
      GREET,
    { ".github/rug.yml": "handlers: { Gret: true }" },
  );
  await events.issue(repository, "opened");
  const runs = Object.fromEntries((await events.runs(repository)).map((run) => [run.name, run]));
  expect(Object.keys(runs).sort()).toEqual(["Broken", "Empty", "Endless", "Greet", "Handlers"]);
  expect(runs.Broken).toMatchObject({
    outcome: "plan-failed",
    log: [expect.stringMatching(/Handlers.ts:\d+.*No luck/)],
  });
  expect(runs.Endless).toMatchObject({
    outcome: "plan-failed",
    log: [expect.stringContaining("RUG_RUN_SECONDS")],
  });
  expect(runs.Empty.outcome).toBe("plan-failed");
  expect(runs.Handlers.log[0]).toContain("turns on `Gret`, which no archive here has");
  expect(said(repository.issue(1))).toEqual(["Hello"]);
});

test("an event does not propose again what a person closed", async () => {
  const repository = repositoryWith(
    onEvent("OnPush", "/Push()", `return planOf(write(root.repo.name, "A", "a"));`),
  );
  await events.push(repository);
  const [pull] = repository.pulls;
  pull.state = "closed";
  repository.git("branch", "-D", pull.head);
  await events.push(repository);
  expect([repository.pulls.length, repository.branches()]).toEqual([1, ["main"]]);
  expect((await events.runs(repository)).at(-1).log[0]).toContain(
    "was closed, so an event does not propose it",
  );
});

test("nor does it reopen or raise again, through a function, a pull request that a person closed", async () => {
  const plan = `return planOf(call("reopen-github-issue", { issue: 1 }),
    call("raise-github-pull-request", { title: "Again", base: "main", head: "idea" }));`;
  const repository = repositoryWith(onEvent("OnPush", "/Push()", plan));
  repository.commit({ "idea.txt": "" }, { branch: "idea" });
  repository.openPull({ head: "idea", state: "closed" });
  await events.push(repository);
  expect(repository.pulls.map(({ state }) => state)).toEqual(["closed"]);
  expect((await events.runs(repository))[0].log).toEqual([
    expect.stringContaining("does not reopen a pull request"),
    expect.stringContaining("was closed"),
  ]);
});

describe("a handler that feeds itself stops after three events of our own", () => {
  const expectStopped = async (repository) => {
    const runs = await events.runs(repository);
    expect(runs.map(({ outcome }) => outcome)).toEqual([...Array(4).fill("plan-done"), "plan-failed"]);
    expect(runs.at(-1).log[0]).toContain("the limit is 3 (RUG_EVENT_DEPTH)");
  };

  test("through commits", async () => {
    const edit = `write(root.repo.name, "LOG", "x", { target: { kind: "github-branch" } })`;
    const repository = repositoryWith(onEvent("Again", "/Push()", `return planOf(${edit});`));
    await events.push(repository);
    for (let round = 0; round < 4; round += 1) await events.push(repository, "main", "rug[bot]");
    expect(repository.read("main", "LOG")).toBe("x\n".repeat(4));
    await expectStopped(repository);
  });

  test("through the builds of its commits", async () => {
    const edit = `write(root.commit.repo.name, "LOG", "x", { target: { kind: "github-branch" } })`;
    const repository = repositoryWith(onEvent("Again", "/Status()", `return planOf(${edit});`));
    for (let round = 0; round < 5; round += 1) {
      const sha = repository.tip();
      await events.send(repository, "status", { sha, commit: { sha } }, "ci");
    }
    await expectStopped(repository);
  });

  test("through comments, until a person comments again", async () => {
    const repository = repositoryWith(onEvent("Echo", "/Comment()", `return planOf(say("Again"));`));
    const issue = repository.openIssue();
    const announce = (comment) =>
      events.send(
        repository,
        "issue_comment",
        { action: "created", comment, issue: { number: 1 } },
        comment.user.login,
      );
    repository.addComment(issue, "visitor", "Hello");
    for (const comment of issue.comments) await announce(comment);
    await expectStopped(repository);
    await announce(repository.addComment(issue, "visitor", "Hello"));
    expect(said(issue)).toHaveLength(5);
  });
});

test("every example payload of the events that we subscribe to is taken without error", async () => {
  const repository = repositoryWith(GREET);
  const examples = createRequire(import.meta.url)("@octokit/webhooks-examples")
    .filter(({ name }) => WEBHOOK_EVENTS.includes(name))
    .flatMap(({ name, examples }) => examples.map((example) => [name, example]));
  const place = { repository: repository.toJSON(), installation: { id: repository.installationId } };
  const logged = app.logLines.length;
  const statuses = new Set();
  for (const [name, example] of examples)
    statuses.add(await app.send(deliveryOf(name, { ...example, ...place })));
  await events.settled();
  expect([...statuses]).toEqual([200]);
  expect(app.logLines.slice(logged).filter(({ err }) => err)).toEqual([]);
  const { default_events } = parse(readFileSync(packagePath("app.yml"), "utf8"));
  expect(default_events).toEqual(expect.arrayContaining([...WEBHOOK_EVENTS]));
});

import { useApp, visibleText } from "../support/app.ts";
import { mergedTree, mergePull } from "../support/github/merging.ts";
import { GREETING_EDITOR, GREETING_PROJECT } from "../support/greeting-archive.ts";
import { publish } from "../support/registry.ts";
import { push, tellOfPull } from "../support/upkeep.ts";

const app = useApp();
const said = (pull) => pull.comments.filter(({ user }) => user.type === "Bot").map(visibleText);
const recordOf = (repository, { number }) =>
  app.running.services.store.pullRequests.find({ repositoryId: repository.id, number });
const README = "# Shop\n\nOne\n\nTwo\n";

async function greeted(files = GREETING_PROJECT, command = "AddGreeting name=world") {
  const repository = app.github.addRepository({ ...files, "README.md": README });
  const reply = await app.ask(repository, `/rug edit ${command}`);
  return { repository, pull: repository.pulls[0], reply };
}

test("of two pull requests on the same lines of a POM, one is merged and the other becomes mergeable", async () => {
  const repository = app.github.addRepository({
    "pom.xml":
      "<project>\n  <artifactId>shop</artifactId>\n  <dependencies>\n  </dependencies>\n</project>\n",
    ".atomist/editors/Add.ts": `import { Editor, Parameter } from "@atomist/rug/operations/Decorators";
      @Editor("Add", "adds a dependency")
      class Add {
        @Parameter({ pattern: "@any" }) name: string;
        edit(project) {
          project.context.pathExpressionEngine.with(project, "/Pom()", (pom) => pom.addOrReplaceDependency("acme", this.name));
        }
      }
      export const editor = new Add();`,
  });
  await app.ask(repository, "/rug edit Add name=cache\n/rug edit Add name=metrics");
  const [first, second] = repository.pulls;
  const { body } = second;
  mergePull(repository, first, "squash");
  expect(mergedTree(repository, second)).toBeUndefined();

  await push(app, repository);
  expect(mergedTree(repository, second)).toBeDefined();
  expect(repository.checkRuns.at(-1).head_sha).toBe(repository.tip(second.head));
  expect(second.body).not.toBe(body);
  expect([repository.pulls.length, said(second)]).toEqual([2, []]);

  mergePull(repository, second);
  await tellOfPull(app, repository, second, "closed");
  expect(repository.read("main", "pom.xml")).toMatch(/cache.*metrics/s);
  expect(repository.branches()).toEqual(["main"]);
  expect(await push(app, repository, { "a.txt": "" })).toEqual([]);
});

test("one that still merges is left alone until someone asks; its password is used again, and never shown", async () => {
  const { repository, pull } = await greeted(GREETING_PROJECT, "AddGreeting name=world password=hunter2222");
  const tip = repository.tip(pull.head);
  await push(app, repository, { "README.md": README.replace("Shop", "Store") });
  await push(app, repository, { "README.md": null, "docs/README.md": README });
  expect([repository.tip(pull.head), said(pull)]).toEqual([tip, []]);

  const editor = GREETING_EDITOR.replace('this.name + "\\n"', 'this.name + this.password.length + "\\n"');
  repository.commit({ "README.md": README, ".atomist/editors/AddGreeting.ts": editor });
  expect(await app.ask(repository, "/rug refresh", { on: pull, author: "visitor" })).toContain("needs write");
  expect(await app.ask(repository, "/rug refresh", { on: pull })).toContain("from the latest `main`");
  expect(repository.read(pull.head, "README.md")).toBe(`${README}Hello, world10\n`);
  expect((await app.storedText()) + JSON.stringify(pull)).not.toContain("hunter2222");
});

test.each([
  ["other words", "Hello, all\n", "`AddGreeting` has nothing left to change on `main`."],
  ["the same words", "Hello, world\n", "`main` has this change already."],
])("when the base greets in %s, the pull request is closed", async (_, greeting, reason) => {
  const { repository, pull } = await greeted();
  app.github.fail("issues/create-comment", { afterEffect: true });
  await push(app, repository, { "README.md": README + greeting });
  expect(said(pull)).toEqual([`${reason} Closing this pull request.`]);
  expect([pull.state, repository.branches()]).toEqual(["closed", ["main"]]);
});

test("one that was merged with git is left for GitHub to mark as merged", async () => {
  const { repository, pull } = await greeted();
  repository.git("update-ref", "refs/heads/main", repository.tip(pull.head));
  await push(app, repository);
  expect([pull.state, said(pull)]).toEqual(["open", []]);
});

test("a person's commit is left alone, which is said once, and outlives the pull request", async () => {
  const { repository, pull } = await greeted();
  const tip = repository.commit({ "own.txt": "mine" }, { branch: pull.head });
  await push(app, repository, { "a.txt": "" });
  expect(said(pull)).toEqual([]);
  for (const line of ["Three\n", "Hello, all\n"]) await push(app, repository, { "README.md": README + line });
  expect(said(pull)).toEqual([expect.stringContaining("a commit that Rug did not make")]);
  expect(pull.state).toBe("open");
  pull.state = "closed";
  await tellOfPull(app, repository, pull, "closed");
  expect(repository.tip(pull.head)).toBe(tip);
});

test("a failed run is said once and closes nothing, and a later push tries again", async () => {
  const { repository, pull } = await greeted();
  const tip = repository.tip(pull.head);
  await push(app, repository, { "README.md": null });
  await push(app, repository, { "a.txt": "" });
  expect(said(pull)).toEqual([expect.stringMatching(/could not refresh.*`AddGreeting` failed/s)]);
  expect([pull.state, repository.tip(pull.head)]).toEqual(["open", tip]);
  await push(app, repository, { "README.md": "# New\n" });
  expect(repository.read(pull.head, "README.md")).toBe("# New\nHello, world\n");
});

test("the version that was reviewed runs again, and a stranger's new diff needs confirming", async () => {
  await publish(app, "stranger:rugs@1.0.0");
  const { repository, reply } = await greeted({}, "stranger:rugs:AddGreeting name=world");
  await app.ask(repository, /^\/rug edit .*$/m.exec(reply)[0]);
  const [pull] = repository.pulls;
  const tip = repository.tip(pull.head);
  await publish(app, "stranger:rugs@1.1.0", { mark: "?" });
  await push(app, repository, { "README.md": `${README}Three\n` });
  expect(repository.tip(pull.head)).toBe(tip);
  const [confirm] = /^\/rug refresh --confirm \w+$/m.exec(said(pull)[0]);
  expect(await app.ask(repository, confirm, { on: pull })).toContain("Updated");
  expect(repository.read(pull.head, "README.md")).toBe(`${README}Three\nHello, world\n`);
});

test("the state is GitHub's whatever order webhooks come in, and a branch that is built on stays", async () => {
  const { repository, pull } = await greeted();
  await tellOfPull(app, repository, { ...pull, state: "closed" }, "closed");
  expect((await recordOf(repository, pull)).state).toBe("open");

  repository.commit({ "b.txt": "" }, { branch: "on-top", from: pull.head });
  const stacked = repository.openPull({ head: "on-top", base: pull.head });
  expect(await app.ask(repository, "/rug refresh", { on: stacked })).toContain("no record of opening");
  mergePull(repository, pull);
  await tellOfPull(app, repository, { ...pull, state: "open" }, "reopened");
  expect((await recordOf(repository, pull)).state).toBe("merged");
  expect(repository.branches()).toContain(pull.head);
});

test("given another base, it no longer drags the old one's commits along", async () => {
  const repository = app.github.addRepository(GREETING_PROJECT);
  repository.commit({ "feature.txt": "" }, { branch: "feature" });
  await app.ask(repository, "/rug edit AddGreeting name=world --base feature");
  const pull = Object.assign(repository.pulls[0], { base: "main" });
  await tellOfPull(app, repository, pull, "edited", { changes: { base: { ref: { from: "feature" } } } });
  expect(repository.git("diff", "--name-only", "main", pull.head)).toBe("README.md");
  expect((await recordOf(repository, pull)).base).toBe("main");
});

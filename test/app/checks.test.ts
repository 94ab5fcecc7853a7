import { useApp, visibleText } from "../support/app.ts";
import { clickDelivery, openPullWith, pullDelivery } from "../support/github/check-events.ts";
import { GREETING_EDITOR, GREETING_PROJECT } from "../support/greeting-archive.ts";
import { onCommand, withHandlers } from "../support/handlers.ts";
import { greetingArchive } from "../support/registry.ts";
import { TODO_ARCHIVE } from "../support/todo-archive.ts";

const app = useApp();
const reviewed = (files) => app.github.addRepository({ ...TODO_ARCHIVE, ...files });
const marks = ({ annotations }) =>
  annotations.map((mark) => `${mark.path}:${mark.start_line} ${mark.annotation_level} ${mark.message}`);

async function click(repository, checkRun, identifier, login) {
  const delivery = clickDelivery(repository, checkRun, identifier, login);
  await app.send(delivery);
  await app.finished(delivery);
}

async function announce(repository, opened) {
  const delivery = pullDelivery(repository, opened);
  await app.send(delivery);
  await app.finished({ id: `${delivery.id}.scenarios` });
  return repository.checkRuns.findLast(({ head_sha }) => head_sha === opened.commit);
}

describe("/rug review", () => {
  test("findings are marked on their lines, and Fix opens the pull request for whoever may write", async () => {
    const repository = reviewed({ "a.txt": "TODO ask @visitor\nkeep\nTODO now!\n" });
    const on = repository.openIssue();
    const reply = await app.ask(repository, "/rug review findtodos", { on });
    const [checkRun] = repository.checkRuns;
    expect(checkRun).toMatchObject({
      name: "Rug review: FindTodos",
      head_sha: repository.tip(),
      conclusion: "failure",
      output: { title: "2 findings (1 major, 1 polish)" },
      actions: [{ label: "Fix" }],
    });
    expect(marks(checkRun)).toEqual(["a.txt:3 warning TODO now!", "a.txt:1 notice TODO ask @visitor"]);
    expect(reply).toContain("| polish | `a.txt:1` | TODO ask `@visitor` |");
    expect(reply).toContain(checkRun.html_url);

    const [{ identifier }] = checkRun.actions;
    await click(repository, checkRun, identifier, "visitor");
    expect(visibleText(on.comments.at(-1))).toMatch(/^@visitor pressed.*needs write permission/s);
    await click(repository, checkRun, "fix-2");
    await click(reviewed(), checkRun, identifier);
    expect([repository.pulls.length, on.comments.length]).toEqual([0, 3]);

    app.github.fail("issues/create-comment", { afterEffect: true });
    await click(repository, checkRun, identifier);
    expect(on.comments.slice(3).map(visibleText)).toEqual([expect.stringContaining("Opened [#2]")]);
    const [{ head }] = repository.pulls;
    expect(repository.read(head, "a.txt")).toBe("keep\n");
    expect(repository.git("log", "-1", head)).toContain("Rug-Requested-By: maintainer");
  });

  test("many findings and fixes stay within GitHub's limits, and none is marked twice after a fault", async () => {
    const files = [1, 2, 3, 4].map((n) => [`a-folder-with-a-long-name/${n}.txt`, "TODO\n".repeat(70)]);
    const repository = reviewed({ ...Object.fromEntries(files), "z.txt": `TODO ${"é".repeat(40_000)}!\n` });
    app.github.fail("checks/create", { afterEffect: true });
    app.github.fail("checks/update", { afterEffect: true });
    app.github.fail("issues/create-comment");
    expect(await app.ask(repository, "/rug review FindTodos")).toContain("281 findings");
    const [checkRun, ...others] = repository.checkRuns;
    expect(others).toEqual([]);
    expect([checkRun.annotations.length, new Set(marks(checkRun)).size]).toEqual([250, 250]);
    expect(checkRun.annotations[0].path).toBe("z.txt");
    expect(checkRun.status).toBe("completed");
    expect(checkRun.actions.map(({ label }) => label)).toEqual(["Fix 1", "Fix 2", "Fix 3"]);
  });

  test("on a pull request it reviews the head with the default branch's reviewer, and a fork gets no button", async () => {
    const repository = reviewed();
    const files = { "a.txt": "TODO\n", ".atomist/reviewers/FindTodos.ts": null };
    const own = openPullWith(repository, files);
    await app.ask(repository, "/rug review FindTodos", { on: own.pull });
    expect(repository.checkRuns[0]).toMatchObject({ head_sha: own.commit, conclusion: "neutral" });
    await click(repository, repository.checkRuns[0], "fix-1");
    expect(repository.pulls.at(-1).base).toBe(own.pull.head);

    const fork = openPullWith(repository, { ...files, "b.txt": "" }, { isFromFork: true });
    expect(await app.ask(repository, "/rug review FindTodos", { on: fork.pull })).toContain("from a fork");
    expect(repository.checkRuns.at(-1)).toMatchObject({ head_sha: fork.commit, actions: [] });
    expect(await app.ask(repository, "/rug review FindTodos --base main", { on: fork.pull })).toContain(
      "found nothing on `main`",
    );
    expect(repository.checkRuns.at(-1).conclusion).toBe("success");
  });

  test("the fix of a stranger's reviewer is previewed, and pushed only once it is confirmed", async () => {
    await app.ask(app.github.addRepository(TODO_ARCHIVE, { owner: "stranger" }), "/rug publish");
    const repository = app.github.addRepository({ "a.txt": "TODO\nkeep\n" });
    const on = repository.openIssue();
    await app.ask(repository, "/rug review stranger:todos:FindTodos", { on });
    expect(repository.checkRuns[0].name).toBe("Rug review: stranger:todos:FindTodos");
    await click(repository, repository.checkRuns[0], "fix-1");
    expect(repository.branches()).toEqual(["main"]);
    const [confirm] = /^\/rug edit .* --confirm .*$/m.exec(on.comments.at(-1).body);
    expect(await app.ask(repository, confirm)).toContain("Opened");
  });

  test("a review that cannot be done says why, and no secret is shown or stored", async () => {
    const repository = reviewed({ "a.txt": "TODO\n" });
    const ask = (words, options) => app.ask(repository, `/rug review ${words}`, options);
    expect(await ask("FindTodos", { author: "visitor" })).toContain("needs write permission");
    expect(await ask("RemoveTodos")).toContain("is not a reviewer");
    expect(await ask("FindTodos colour=red")).toContain("cannot run with these parameters");
    expect(repository.checkRuns).toEqual([]);
    app.github.fail("checks/create", { status: 403, message: "Not granted" });
    expect(await ask("FindTodos")).toMatch(/1 finding.*refused the check run: Not granted/s);

    const replies = [await ask("FindTodos password=hunter22")];
    repository.commit({ "crash.txt": "" });
    replies.push(await ask("FindTodos password=hunter22"));
    expect(replies[1]).toContain("failed at `.atomist/reviewers/FindTodos.ts:11`");
    repository.commit({ "skip.txt": "" });
    expect(await ask("FindTodos")).toContain("It is skipped.");
    expect(repository.checkRuns.map(({ conclusion }) => conclusion)).toEqual([
      "neutral",
      "failure",
      "neutral",
    ]);
    expect(JSON.stringify([replies, repository.checkRuns]) + (await app.storedText())).not.toContain(
      "hunter22",
    );
  });
});

test("a plan reviews a pull request, and a click on its button is answered with a check run", async () => {
  const fields = `@Parameter({ pattern: "@any" }) pull: string;
    @MappedParameter(MappedParameters.GITHUB_REPOSITORY) repo: string;`;
  const instruction = `{ kind: "review", name: "FindTodos", project: this.repo, pullRequest: this.pull, parameters: this }`;
  const files = withHandlers(
    onCommand("Look", "look", `return planOf({ instruction: ${instruction} });`, fields),
  );
  const repository = reviewed({ ...files, ".atomist/package.json": "{}" });
  const { pull, commit } = openPullWith(repository, { "a.txt": "TODO\n" });
  expect(await app.ask(repository, "/rug look pull=first")).toContain("the number of a pull request");
  expect(await app.ask(repository, `/rug look pull=${pull.number}`)).toContain("1 finding (1 polish)");
  expect(repository.checkRuns).toMatchObject([{ name: "Rug review: FindTodos", head_sha: commit }]);
  await click(repository, repository.checkRuns[0], "fix-1");
  expect(repository.pulls.at(-1).base).toBe(pull.head);
  expect(repository.checkRuns.at(-1)).toMatchObject({
    name: "Rug fix: RemoveTodos",
    head_sha: commit,
    output: { summary: expect.stringContaining("Opened") },
  });
});

describe("an archive's scenarios", () => {
  const EDITOR = ".atomist/editors/AddGreeting.ts";
  const FEATURE = ".atomist/tests/project/Greeting.feature";

  test("/rug test replies with the report, and on a pull request also posts it", async () => {
    const repository = app.github.addRepository(GREETING_PROJECT);
    expect(await app.ask(repository, "/rug test")).toContain("1 of 1 scenario passed on `main`");
    const { pull, commit } = openPullWith(repository, {
      [FEATURE]: `${GREETING_PROJECT[FEATURE]}And more\n`,
    });
    expect(await app.ask(repository, "/rug test", { on: pull })).toContain("The step has no definition.");
    expect(repository.checkRuns).toMatchObject([{ head_sha: commit, conclusion: "failure" }]);
    expect(await app.ask(app.github.addRepository({ a: "" }), "/rug test")).toContain("nothing to test");
  });

  test("a pull request gets a check run, with the failed step or the broken line marked", async () => {
    const repository = app.github.addRepository(GREETING_PROJECT);
    const change = (files) => announce(repository, openPullWith(repository, files, { isFromFork: true }));
    app.github.fail("checks/create", { afterEffect: true });
    expect(await change({ "README.md": "" })).toMatchObject({ name: "Rug scenarios", conclusion: "success" });
    const failed = await change({ [EDITOR]: GREETING_EDITOR.replace('"Hello, "', '"Bye, "') });
    expect(marks(failed)).toEqual([expect.stringContaining(`${FEATURE}:5 failure`)]);
    const broken = await change({ [EDITOR]: "\nclass {{\n" });
    expect(marks(broken)).toEqual([expect.stringContaining(`${EDITOR}:2 failure`)]);
    expect(repository.checkRuns.map(({ conclusion }) => conclusion)).toEqual([
      "success",
      "failure",
      "failure",
    ]);
  });

  test("a DSL scenario is marked in its .rt file, and the reply leaves out the quoted source", async () => {
    const repository = app.github.addRepository({
      ".atomist/editors/Break.rug": 'editor Break\nwith Project p\n  do fail "No luck"\n',
      ".atomist/tests/Break.rt": 'scenario It works\ngiven\n  Empty\nwhen\n  Break\nthen\n  fileExists "a"\n',
    });
    const { pull } = openPullWith(repository, { a: "" });
    expect(await app.ask(repository, "/rug test", { on: pull })).toMatch(/^- ❌ It works.*No luck[^^]*$/m);
    expect(marks(repository.checkRuns[0])).toEqual([
      expect.stringMatching(/^.atomist.tests.Break.rt:\d .*\^/s),
    ]);
  });

  test("a fork reaches no private archive, and no scenario a private repository", async () => {
    const add = (files) =>
      Object.assign(app.github.addRepository(files, { owner: "vault" }), { isPrivate: true });
    const library = add(greetingArchive("vault:hidden@1.0.0"));
    await app.ask(library, "/rug publish");
    const repository = add(GREETING_PROJECT);
    const files = greetingArchive("vault:rugs@1.0.0", { dependencies: ["vault:hidden:1.0.0"] });
    expect((await announce(repository, openPullWith(repository, files))).conclusion).toBe("success");
    const fork = openPullWith(repository, { ...files, a: "" }, { isFromFork: true });
    expect((await announce(repository, fork)).output.summary).toContain("which cannot be found");
    expect(await app.ask(repository, "/rug test", { on: fork.pull })).toContain("which cannot be found");

    const feature = `Feature: F\nScenario: S\nGiven github ${library.fullName}\nThen file at README.md should exist\n`;
    const reading = await announce(repository, openPullWith(repository, { [FEATURE]: feature }));
    expect(reading.output.summary).toContain("which must be public");
  });

  test("without an archive it costs one request, and a fork cannot bring one", async () => {
    const repository = app.github.addRepository({ "README.md": "" });
    await announce(repository, openPullWith(repository, { a: "" }));
    await announce(repository, openPullWith(repository, GREETING_PROJECT, { isFromFork: true }));
    const calls = app.github.calls.filter(({ params }) => params.repo === repository.name);
    const ours = calls.filter(({ params }) => /^[0-9a-f]{40}$/.test(params.tree_sha) || !params.tree_sha);
    expect(ours.map(({ operation }) => operation)).toEqual(["git/get-tree", "git/get-tree"]);
    expect([repository.gitRequests, repository.checkRuns]).toEqual([0, []]);
  });

  test("a commit that has been replaced is not tested, nor any once the configuration says so", async () => {
    const repository = app.github.addRepository(GREETING_PROJECT);
    const replaced = openPullWith(repository, { a: "" });
    repository.commit({ b: "" }, { branch: replaced.pull.head });
    await announce(repository, replaced);
    repository.commit({ ".github/rug.yml": "testPullRequests: false\n" });
    await announce(repository, openPullWith(repository, { c: "" }));
    expect(repository.checkRuns).toEqual([]);
  });
});

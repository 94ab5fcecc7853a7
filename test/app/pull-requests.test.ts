import { useApp, visibleText } from "../support/app.ts";
import { editorArchive } from "../support/engine.ts";
import { GREETING_EDITOR, GREETING_PROJECT } from "../support/greeting-archive.ts";

const app = useApp();
const GREET = "/rug edit AddGreeting name=world";
const greetingRepository = (files = {}, options = {}) =>
  app.github.addRepository({ ...GREETING_PROJECT, ...files }, options);

test("a comment becomes a pull request, a check run and a reply", async () => {
  const repository = greetingRepository({}, { defaultBranch: "release/next" });
  const issue = repository.openIssue();
  const reply = await app.ask(repository, GREET, { on: issue });

  const [pull] = repository.pulls;
  expect(reply).toBe(
    `Opened [#2](${pull.html_url}) against \`release/next\`. \`AddGreeting\` changed 1 file. All checks passed.`,
  );
  expect(issue.comments[0].reactions).toEqual({ eyes: 1 });
  expect(pull).toMatchObject({
    title: "Add Greeting (name=world)",
    base: "release/next",
    head: "rug/add-greeting-0184994961",
  });
  const report = `- ✅ Scenarios of the archive: 1 of 1 passed, and 1 ran \`AddGreeting\`.
- ✅ No changed file is of a type whose syntax Rug checks.
- ✅ Running the editor again changes nothing.

<details><summary>Scenarios</summary>

| Result | Feature | Scenario |
|---|---|---|
| ✅ passed | Greeting | A README gets a greeting |

</details>

Rug did not build this project or run its tests. That is left to your CI.`;
  expect(visibleText(pull)).toBe(`Adds a greeting to the README.

### What changed

- Greeted world

| File | Change | Lines |
|---|---|---|
| \`README.md\` | modified | +1 −0 |

### Test report

${report}

### Origin

Made by \`acme:rugs:AddGreeting@1.2.0\`, from this repository's \`.atomist\`. [Requested](${issue.comments[0].html_url}) by @maintainer.

| Parameter | Value |
|---|---|
| \`name\` | \`world\` |

Asking again updates this pull request, unless someone has added a commit to its branch.`);
  expect(repository.checkRuns).toMatchObject([
    {
      name: "Rug test report",
      head_sha: repository.tip(pull.head),
      conclusion: "success",
      output: { summary: report },
    },
  ]);
  expect(repository.read(pull.head, "README.md")).toBe("# Shop\nHello, world\n");
  expect(repository.git("log", "-1", "--format=%an%n%(trailers:key=Rug)", pull.head)).toBe(
    "rug[bot]\nRug: acme:rugs:AddGreeting@1.2.0",
  );
  expect(repository.fsck()).toBe("");
});

test("it takes seven REST calls, with a token for that repository alone", async () => {
  await app.ask(greetingRepository(), GREET);
  const repository = greetingRepository();
  app.github.calls.length = 0;
  await app.ask(repository, GREET);
  // The first event in a repository also has it searched for handlers.
  const calls = app.github.calls.filter(({ operation }) => operation !== "git/get-tree");
  expect(calls.map(({ operation }) => operation).sort()).toEqual([
    "apps/create-installation-access-token",
    "checks/create",
    "issues/create-comment",
    "pulls/create",
    "reactions/create-for-issue-comment",
    "repos/get-branch-rules",
    "repos/get-collaborator-permission-level",
  ]);
  expect(app.github.calls[0].body).toEqual({ repository_ids: [repository.id] });
});

test("the rest of the tree is untouched, whatever it holds", async () => {
  const repository = greetingRepository({
    "bin/run": { mode: "executable", content: "#!/bin/sh\r\n" },
    latest: { mode: "symlink", content: "README.md" },
    vendor: { mode: "submodule", content: "a".repeat(40) },
  });
  await app.ask(repository, GREET);
  expect(repository.git("diff", "--name-status", "main", repository.pulls[0].head)).toBe("M\tREADME.md");
  expect(repository.fsck()).toBe("");
});

describe("asking again", () => {
  async function delivered() {
    const repository = greetingRepository();
    await app.ask(repository, GREET);
    const [pull] = repository.pulls;
    return { repository, pull, commit: repository.tip(pull.head) };
  }

  test("changes nothing, in whatever letter case", async () => {
    const { repository, pull, commit } = await delivered();
    const { body } = pull;
    repository.collaborators.set("colleague", "admin");
    const reply = await app.ask(repository, "/Rug EDIT addgreeting Name=“world”", { author: "colleague" });
    expect(reply).toContain("already has exactly this change");
    expect([repository.pulls, repository.checkRuns]).toMatchObject([[{ body }], [{ head_sha: commit }]]);
    expect(repository.tip(pull.head)).toBe(commit);
  });

  test("rebuilds the pull request on a base that has moved", async () => {
    const { repository, pull } = await delivered();
    repository.commit({ "README.md": "# The shop\n" });
    expect(await app.ask(repository, GREET)).toMatch(/^Updated \[#2\]/);
    expect(repository.commitId(`${pull.head}~1`)).toBe(repository.tip("main"));
    expect(repository.read(pull.head, "README.md")).toBe("# The shop\nHello, world\n");
    expect([repository.pulls.length, repository.checkRuns.length]).toEqual([1, 2]);
  });

  test("with other parameters opens another pull request", async () => {
    const { repository } = await delivered();
    await app.ask(repository, "/rug edit AddGreeting name=moon");
    expect(new Set(repository.pulls.map(({ head }) => head)).size).toBe(2);
  });

  test("after the pull request was closed opens a new one", async () => {
    const { repository, pull } = await delivered();
    pull.state = "closed";
    expect(await app.ask(repository, GREET)).toMatch(/^Opened/);
    expect(repository.pulls.map(({ state }) => state)).toEqual(["closed", "open"]);
  });

  test.each([
    ["added", () => ({})],
    [
      "amended, keeping our name and message",
      (repository, branch) => ({
        from: "main",
        message: repository.git("log", "-1", "--format=%B", branch),
        author: { name: "rug[bot]", email: repository.git("log", "-1", "--format=%ae", branch) },
      }),
    ],
  ])("leaves alone a commit that a person %s", async (_, how) => {
    const { repository, pull } = await delivered();
    const theirs = repository.commit(
      { "mine.txt": "mine\n" },
      { branch: pull.head, ...how(repository, pull.head) },
    );
    repository.commit({ "README.md": "# The shop\n" });
    expect(await app.ask(repository, GREET)).toContain("has a commit that Rug did not make");
    expect(repository.tip(pull.head)).toBe(theirs);
  });
});

describe("the base", () => {
  function withFeatureBranch() {
    const repository = greetingRepository();
    const unreviewed = GREETING_EDITOR.replace("Hello, ", "Unreviewed, ");
    repository.commit(
      { "README.md": "# Feature\n", ".atomist/editors/AddGreeting.ts": unreviewed },
      { branch: "feature" },
    );
    return repository;
  }

  test.each([
    ["--base", (repository) => app.ask(repository, `${GREET} --base feature`)],
    [
      "a comment on a pull request",
      (repository) => app.ask(repository, GREET, { on: repository.openPull({ head: "feature" }) }),
    ],
  ])("is chosen by %s, while the editor still comes from the default branch", async (_, ask) => {
    const repository = withFeatureBranch();
    await ask(repository);
    const pull = repository.pulls.at(-1);
    expect(pull.base).toBe("feature");
    expect(repository.read(pull.head, "README.md")).toBe("# Feature\nHello, world\n");
  });

  test.each([
    [{ isFromFork: true }, "comes from a fork"],
    [{ state: "closed" }, "is closed"],
  ])("is not taken from a pull request with %j", async (state, reason) => {
    const repository = withFeatureBranch();
    const reply = await app.ask(repository, GREET, {
      on: repository.openPull({ head: "feature", ...state }),
    });
    expect(reply).toMatch(new RegExp(`${reason}.*\`--base main\``));
    expect(repository.branches()).toEqual(["feature", "main"]);
  });
});

describe("the test report", () => {
  test("warns of an archive without scenarios, and of an editor that never settles", async () => {
    const repository = app.github.addRepository({
      "a.txt": "",
      ...editorArchive('project.findFile("a.txt").append("x");'),
    });
    expect(await app.ask(repository, "/rug edit Try")).toContain("Passed with 2 warnings");
    expect(repository.pulls[0].body).toContain("⚠️ The archive has no test scenarios.");
    expect(repository.pulls[0].body).toContain("⚠️ Running the editor again changes `a.txt` once more.");
    expect(repository.checkRuns[0].conclusion).toBe("neutral");
  });

  test("fails its check for a file that no longer parses", async () => {
    const editor = editorArchive('project.findFile("a.json").setContent("{");');
    const repository = app.github.addRepository({ "a.json": "{}\n", ...editor });
    expect(await app.ask(repository, "/rug edit Try")).toContain("1 changed file failed to parse");
    expect(repository.pulls[0].body).toContain("❌ `a.json` does not parse as JSON after this change.");
    expect(repository.checkRuns[0].conclusion).toBe("failure");
  });

  test("stops an archive whose scenarios fail", async () => {
    const repository = greetingRepository({
      ".atomist/editors/AddGreeting.ts": GREETING_EDITOR.replace("Hello, ", "Hello "),
    });
    expect(await app.ask(repository, GREET)).toMatch(
      /fails its own tests:\n\n- ❌ A README gets a greeting, at `Then the README greets` \(`.atomist\/tests\/project\/Greeting.feature:5`\)/,
    );
    expect(repository.branches()).toEqual(["main"]);
  });

  test("survives the cut of a very long pull request", async () => {
    const body = `for (let i = 0; i < 600; i++) {
      project.addFile("long-".repeat(30) + i, ""); project.describeChange("word ".repeat(50) + i);
    }`;
    const repository = app.github.addRepository(editorArchive(body));
    expect(await app.ask(repository, "/rug edit Try")).toContain("changed 600 files");
    expect(repository.pulls[0].body).toMatch(/more items\..*more rows\..*### Test report.*### Origin/s);
  });
});

test("what people type mentions nobody, closes nothing and keeps its secrets", async () => {
  const repository = greetingRepository();
  const reply = await app.ask(
    repository,
    '/rug edit AddGreeting name="@everyone fixes #1 <img>" password=hunter2222',
  );
  const [{ title, body, head }] = repository.pulls;
  const message = repository.git("log", "-1", "--format=%B", head);
  const run = await app.withDatabase((database) =>
    database.selectFrom("runs").selectAll().where("repository_id", "=", repository.id).executeTakeFirst(),
  );

  expect(title).toBe("Add Greeting");
  expect(body).toContain("- Greeted `@everyone` fixes `#1` \\<img\\> \\*\\*\\*\\*");
  expect(message).not.toMatch(/@everyone|#1/);
  expect(JSON.parse(/^Rug-Parameters: (.*)$/m.exec(message)[1]).name).toBe("@everyone fixes #1 <img>");
  expect(run).toMatchObject({
    requester: "maintainer",
    outcome: "opened",
    link: repository.pulls[0].html_url,
  });
  expect(JSON.stringify([reply, body, message, await app.storedText(), app.logLines])).not.toContain(
    "hunter2222",
  );
});

import { useApp } from "../support/app.ts";
import { Events, onEvent, said, withHandlers } from "../support/handlers.ts";

const app = useApp();
const events = new Events(app);
const CONFIG = ".github/rug.yml";
const COORDINATES = "<groupId>com.acme</groupId><artifactId>money</artifactId>";

test("its commands work by comment, with nothing set up", async () => {
  const repository = app.github.addRepository({ "README.md": "# Shop\n" });
  const on = repository.openIssue({ title: "Chat" });
  const ask = (line, author) => app.ask(repository, `/rug ${line}`, { on, author });
  for (const tag of ["v1.9.0", "v1.10.0", "nightly"]) repository.git("tag", tag);

  expect(await ask('create issue title="Too <slow>"')).toContain(`](${repository.url}/issues/2)`);
  expect(await ask("label issue issue=2 label=bug")).toContain("has the label bug");
  expect(await ask("close issue issue=2", "visitor")).toContain("permission");
  expect(await ask("close issue issue=2")).toContain("Closed");
  expect(repository.issue(2)).toMatchObject({
    title: "Too <slow>",
    state: "closed",
    labels: [{ name: "bug" }],
  });
  expect(await ask("reopen issue issue=9")).toContain("Not Found");
  expect(await ask("latest tag")).toContain("The latest tag is v1.10.0");

  const sha = repository.commit({ "a.txt": "a" }, { branch: "fix" });
  repository.openPull({ title: "Fix it", head: "fix" });
  expect(await ask("merge pr pr=3")).toContain("Merged");
  expect(repository.git("rev-parse", "HEAD^2")).toBe(sha);
  expect(await ask("what did I do today")).toMatch(/Chat.*\(open\).*Fix it.*\(closed\)/s);
});

test("a closed issue is announced, and Reopen reopens it", async () => {
  const repository = app.github.addRepository({ [CONFIG]: "handlers: { AnnounceClosedIssue: true }" });
  await events.issue(repository, "closed");
  const issue = repository.issue(1);
  expect(said(issue)).toEqual([expect.stringContaining("- [ ] Reopen")]);
  await events.edit(repository, issue, issue.comments[0], "[ ]", "[x]");
  expect(issue.state).toBe("open");
});

test("a repository's own handler can offer ReopenGitHubIssue, with nothing set up", async () => {
  const plan = `const parameters = { issue: root.number, owner: root.repo.owner, repo: root.repo.name };
    const instruction = { kind: "command", name: "ReopenGitHubIssue", parameters };
    return new LifecycleMessage(root, "closing").addAction({ label: "Undo", instruction });`;
  const { ".atomist/package.json": _, ...files } = withHandlers(
    onEvent("Closing", "/Issue()[@state='closed']", plan),
  );
  const repository = app.github.addRepository(files);
  await events.issue(repository, "closed");
  const issue = repository.issue(1);
  await events.edit(repository, issue, issue.comments[0], "[ ]", "[x]");
  expect(issue.state).toBe("open");
});

describe("a library and its users", () => {
  let library;
  let shop;
  let billing;

  beforeAll(() => {
    const add = (name, files) => app.github.addRepository(files, { owner: "mint", name });
    library = add("money", {
      [CONFIG]:
        "handlers: { UpgradeDependents: true, TryInDependents: { repositories: shop } }\nallowHandlersFrom: [shop]",
      "package.json": '{ "name": "@acme/money" }\n',
      "pom.xml": `<project>${COORDINATES}<version>2.0.0</version></project>\n`,
    });
    shop = add("shop", {
      [CONFIG]: "handlers: { ReportTrial: true }\nallowHandlersFrom: [money]",
      "package.json": '{ "dependencies": { "@acme/money": "^1.0.0" } }\n',
      "package-lock.json": "{}\n",
      "web/package.json": '{ "dependencies": { "@acme/money": "1.0.0" } }\n',
      "web/yarn.lock": "",
    });
    billing = add("billing", {
      [CONFIG]: "allowHandlersFrom: [money]",
      "pom.xml": `<project><dependencies><dependency>${COORDINATES}<version>1.0.0</version></dependency></dependencies></project>\n`,
    });
  });

  test("a release opens an upgrade in each", async () => {
    library.git("tag", "v2.0.0");
    await events.send(library, "release", { action: "published", release: { tag_name: "v2.0.0" } });

    expect(shop.read(shop.pulls[0].head, "package.json")).toContain('"^2.0.0"');
    expect(shop.pulls[0].body).toContain("`package-lock.json` is unchanged");
    expect(shop.pulls[0].body).toContain("`web/yarn.lock` is unchanged. Run `yarn install`");
    expect(billing.read(billing.pulls[0].head, "pom.xml")).toContain("<version>2.0.0</version>");
    const [{ log }] = await events.runs(library);
    expect(log[0]).toContain("Looking in shop, billing. Any other needs allowHandlersFrom: [money]");
  });

  test("a pull request is tried on each push, hears of the build, and ends its trial", async () => {
    const pull = library.openPull({ title: "Round", head: "round" });
    const branch = "rug/try/mint/money/1";
    const send = (action, sha) => {
      const repo = library.toJSON();
      const pull_request = {
        number: 1,
        head: { ref: "round", sha, repo },
        base: { ref: "main", sha: library.tip(), repo },
      };
      return events.send(library, "pull_request", { action, pull_request });
    };
    for (const action of ["opened", "synchronize"]) {
      const sha = library.commit({ "round.js": action }, { branch: "round" });
      await send(action, sha);
      expect(shop.read(branch, "package.json")).toContain(`"git+${library.url}.git#${sha}"`);
    }
    expect(shop.pulls.filter(({ head }) => head === branch)).toHaveLength(1);

    const workflow_run = {
      name: "CI",
      event: "push",
      conclusion: "failure",
      head_branch: branch,
      head_sha: shop.tip(branch),
      pull_requests: [],
    };
    await events.send(shop, "workflow_run", { action: "completed", workflow_run }, "rug[bot]");
    expect(said(pull)).toEqual([expect.stringContaining("`mint/shop` **fails** with this pull request")]);

    await send("closed", library.tip("round"));
    expect(shop.branches()).not.toContain(branch);
  });
});

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { useApp } from "../support/app.ts";
import { editorArchive } from "../support/engine.ts";
import { commentDelivery } from "../support/github/comments.ts";

const app = useApp();
const TRY = "/rug edit Try";
const EDITOR = editorArchive('project.addFile("a.txt", "a\\n"); project.addFile("a.log", "a\\n");');
const addRepository = (files = {}) => app.github.addRepository({ ...EDITOR, ...files });
const isSigned = (repository) =>
  repository.git("cat-file", "commit", repository.pulls[0].head).includes("gpgsig");
const expireTokens = () => app.github.tokens.clear();

/** Refuses a push to a branch, as a ruleset does, when the shell `condition` holds for its `$commit`. */
function addRule(repository, condition, words) {
  const hook = `#!/bin/sh\nread old commit ref\ncase $ref in refs/heads/*) if ${condition}; then echo '${words}' >&2; exit 1; fi;; esac\n`;
  mkdirSync(join(repository.directory, "hooks"), { recursive: true });
  writeFileSync(join(repository.directory, "hooks/pre-receive"), hook, { mode: 0o755 });
}

async function attemptsToDeliver(repository) {
  const issue = repository.openIssue();
  const delivery = commentDelivery(repository, issue, TRY);
  await app.send(delivery);
  await app.finished(delivery);
  expect([repository.pulls.length, issue.comments.length]).toEqual([1, 2]);
  expect(issue.comments[1].body).toContain(repository.pulls[0].html_url);
  return app.logOf(delivery).filter((message) => message === "Job started").length;
}

test("tokens that end during a job are renewed in it, for git and for REST", async () => {
  for (const operation of ["git/upload-pack", "git/receive-pack", "issues/create-comment"])
    app.github.before(operation, expireTokens);
  expect(await attemptsToDeliver(addRepository())).toBe(1);
});

test("an owner's defaults still apply when their token has ended", async () => {
  const owner = "labelled";
  app.github.addRepository({ ".github/rug.yml": "labels: [rug]\n" }, { owner, name: ".github" });
  const repository = app.github.addRepository(EDITOR, { owner });
  await app.ask(repository, `${TRY} --preview`);
  expireTokens();
  await app.ask(repository, TRY);
  expect(repository.pulls[0].labels).toEqual([{ name: "rug" }]);
});

test("a cut clone, and a cut push that took effect, end in one pull request", async () => {
  app.github.fail("git/upload-pack", { afterEffect: true, times: 2 });
  app.github.fail("git/receive-pack", { afterEffect: true, times: 2 });
  const repository = addRepository();
  expect(await attemptsToDeliver(repository)).toBeGreaterThan(1);
  expect([repository.branches().length, repository.checkRuns.length]).toEqual([2, 1]);
});

test("each 422 that can pass is overcome, and ignored files are left out", async () => {
  const repository = addRepository({ ".gitignore": "*.log\n", ".github/rug.yml": "draft: true\n" });
  const refuse = (error) => app.github.fail("pulls/create", { status: 422, errors: [error] });
  refuse({ field: "head", code: "invalid" });
  refuse({ message: "The branch has no history in common with main" });
  refuse({ field: "fork_collab", code: "custom" });
  refuse({ message: "Draft pull requests are not supported in this repository." });
  expect(await attemptsToDeliver(repository)).toBe(3);
  const [pull] = repository.pulls;
  expect(pull).toMatchObject({ draft: false, maintainer_can_modify: false });
  expect(repository.git("diff", "--name-only", "main", pull.head)).toBe("a.txt");
  expect(pull.body).toContain("Left out `a.log`, which `.gitignore` ignores");
});

test("a base that takes in the change before the pull request is opened is no change", async () => {
  const repository = addRepository();
  app.github.before("pulls/create", () => repository.git("branch", "-f", "main", repository.branches()[1]));
  expect(await app.ask(repository, TRY)).toMatch(/^`Try` found nothing to change/);
});

test("a base that moves during the job keeps its commit, and the pull request has only ours", async () => {
  const repository = addRepository();
  app.github.before("git/receive-pack", () => repository.commit({ "b.txt": "b\n" }));
  expect(await attemptsToDeliver(repository)).toBe(1);
  expect(repository.git("diff", "--name-only", `main...${repository.pulls[0].head}`)).toBe("a.log\na.txt");
});

test.each([
  [
    "refusing to allow a GitHub App to create or update workflow `ci.yml` without `workflows` permission",
    "An owner must accept",
  ],
  ["GH013: Repository rule violations found. Cannot create ref", "An admin can exempt the branch"],
])("the refusal %j comes with what to do", async (words, advice) => {
  const repository = addRepository();
  repository.rejectPushes(words);
  expect(await app.ask(repository, TRY)).toContain(advice);
});

test("an empty repository is told so", async () => {
  expect(await app.ask(app.github.addRepository({}), TRY)).toContain("has no commits yet");
});

test("where the base requires signatures, GitHub signs, and the commit is still known as ours", async () => {
  const repository = addRepository();
  repository.signedBranches.push("main");
  await app.ask(repository, TRY);
  expect(isSigned(repository)).toBe(true);
  expect(repository.checkRuns[0].head_sha).toBe(repository.tip(repository.pulls[0].head));
  expect(await app.ask(repository, TRY)).toContain("already has exactly this change");
  repository.commit({ "b.txt": "b\n" });
  expect(await app.ask(repository, TRY)).toMatch(/^Updated/);
  expect([repository.git("for-each-ref", "refs/rug"), repository.fsck()]).toEqual(["", ""]);
});

test("a push that is refused for want of a signature is made again with one", async () => {
  const repository = addRepository();
  addRule(
    repository,
    "! git cat-file commit $commit | grep -q ^gpgsig",
    "GH013: Commits must have verified signatures.",
  );
  expect(await attemptsToDeliver(repository)).toBe(1);
  expect(isSigned(repository)).toBe(true);
});

test("a commit that the config wants signed, and GitHub does not sign, is owned up to", async () => {
  app.github.signsCommits = false;
  const reply = await app.ask(addRepository({ ".github/rug.yml": "signCommits: true\n" }), TRY);
  app.github.signsCommits = true;
  expect(reply).toMatch(/^Opened.*GitHub did not sign the commit \(unsigned\)/s);
});

test("a job follows a rename, though another repository has taken the old name", async () => {
  const repository = addRepository();
  const { name } = repository;
  let namesake;
  app.github.before("repos/get-collaborator-permission-level", () => {
    app.github.rename(repository, `${name}-renamed`);
    namesake = app.github.addRepository(EDITOR, { name });
  });
  await attemptsToDeliver(repository);
  expect([namesake.branches(), namesake.issues]).toEqual([["main"], []]);
});

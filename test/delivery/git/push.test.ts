import fc from "fast-check";
import { PushRejectedError, StaleLeaseError } from "../../../src/delivery/git/errors.ts";
import { readFiles } from "../../../src/engine/project/source.ts";
import { SEEDED } from "../../support/projects.ts";
import { BOT, changesTo, commitOn, numberedFiles, servedRepositories, textsOf } from "./served.ts";

const served = servedRepositories();
const MAIN = { branch: "main" };
const NEW_BRANCH = { branch: "rug/edit", expected: undefined };

async function edited(before, files) {
  const created = served.create(before);
  const base = await created.remote.snapshot(MAIN);
  return { ...created, base, commit: await commitOn(created.remote, base, files) };
}

test("a commit has the tree that git would make, and only the new objects are sent", async () => {
  const before = {
    ...numberedFiles(50, (n) => `src/${n}/file.txt`),
    "old/only.txt": "moved\n",
    swap: "file",
  };
  const files = {
    "src/7/file.txt": "changed\n",
    "old/only.txt": null,
    "only.txt": "moved\n",
    swap: null,
    "swap/inner": { mode: "executable", content: "#!/bin/sh\n" },
    "src.txt": { mode: "symlink", content: "src" },
    src0: { mode: "submodule", content: "1234567890".repeat(4) },
  };
  const { remote, repository, base, commit } = await edited(before, files);
  served.requests = [];

  await remote.push(commit, NEW_BRANCH);

  expect(served.requests).toHaveLength(1);
  expect(repository.tip("rug/edit")).toBe(commit.id);
  const fresh = repository.git("rev-list", "--objects", commit.id, `^${base.id}`).split("\n");
  expect(commit.objects).toHaveLength(fresh.length);
  repository.commit(files);
  expect(commit.treeId).toBe(repository.git("rev-parse", "main^{tree}"));
  expect(repository.fsck()).toBe("");
});

test("any names and changes give git's own tree", async () => {
  const name = fc.constantFrom(
    "a",
    "a.b",
    "a-",
    "a0",
    "A",
    "é",
    "\uff5e",
    "😀",
    'a "b"',
    "\ufeffa",
    "__proto__",
  );
  const path = fc.array(name, { minLength: 1, maxLength: 3 }).map((names) => names.join("/"));
  const project = fc
    .array(fc.tuple(path, fc.string()), { minLength: 1 })
    .map((files) => Object.fromEntries(files.filter(([a]) => !files.some(([b]) => b.startsWith(`${a}/`)))));
  const { remote, repository } = served.create({ start: "" });
  const becomes = fc.asyncProperty(project, async (files) => {
    const base = await remote.snapshot(MAIN);
    const change = { ...Object.fromEntries(base.source.entries.map(({ path }) => [path, null])), ...files };
    const commit = await commitOn(remote, base, change);
    repository.commit(change, { branch: "by-git", from: base.id });
    await remote.push(commit, { branch: "main", expected: base.id });
    expect(commit.treeId).toBe(repository.git("rev-parse", "by-git^{tree}"));
  });
  await fc.assert(becomes, { ...SEEDED, numRuns: 12 });
  expect(repository.fsck()).toBe("");
});

test("names that are not UTF-8, or hold a line break, survive and can be edited", async () => {
  const { remote, repository } = served.create({ "line\nbreak": "0" });
  const blob = repository.git("rev-parse", "HEAD:line\nbreak");
  const listing = ["caf\xe9", "caf\xe8", "line\nbreak"]
    .map((name) => `100644 blob ${blob}\t${name}\0`)
    .join("");
  const tree = repository.run(["mktree", "-z"], Buffer.from(listing, "latin1")).toString().trim();
  repository.git("update-ref", "HEAD", repository.git("commit-tree", "-m", "Latin-1", tree));
  const base = await remote.snapshot(MAIN);
  const [, second] = base.source.entries;

  await remote.push(await commitOn(remote, base, { [second.path]: "1", "line\nbreak": "2" }), NEW_BRANCH);

  expect(repository.git("diff", "--name-status", "main", "rug/edit")).toBe(
    'M\t"caf\\351"\nM\t"line\\nbreak"',
  );
  expect(repository.fsck()).toBe("");
});

test("a root commit starts an empty repository, and users' text stays in its field", async () => {
  const { remote, repository } = served.create({});
  const commit = await remote.commit({
    changes: await changesTo(undefined, { "src/a.txt": "a\n" }),
    message: "Start\0\n\nRug-Name: NewShop",
    author: { name: "visitor <x>\nparent 1", email: "visitor@example.com>" },
    committer: BOT,
    date: new Date("2024-05-06T07:08:09Z"),
  });
  await remote.push(commit, { branch: "main", expected: undefined });

  expect(repository.git("log", "--format=%P|%an|%ae|%cn|%ct|%B")).toBe(
    "|visitor xparent 1|visitor@example.com|rug[bot]|1714979289|Start\n\nRug-Name: NewShop",
  );
  expect(await textsOf(await remote.snapshot(MAIN))).toEqual({ "src/a.txt": "a\n" });
  expect(repository.fsck()).toBe("");
});

test("deleting every file leaves an empty tree", async () => {
  const { remote, repository, commit } = await edited({ "a/b": "b" }, { "a/b": null });
  await remote.push(commit, NEW_BRANCH);
  expect(repository.paths("rug/edit")).toEqual([]);
  expect((await remote.snapshot({ branch: "rug/edit" })).source.entries).toEqual([]);
});

test("a moved file is not sent again", async () => {
  const { remote, base } = await edited({ "a/video": "large" }, {});
  const [before] = await readFiles(base.source);
  const changes = [{ before, after: { ...before, path: "b/c/video" } }];
  const { objects } = await remote.commit({ base, changes, message: "Move", author: BOT });
  expect(objects.map(({ type }) => type)).not.toContain("blob");
});

test.each([
  [{ "a.txt/b": "" }, "both a file and a folder"],
  [{ src: "" }, "both a file and a folder"],
  [{ "new/b": "", new: "" }, "both a file and a folder"],
  [{ ".git/config": "" }, "enters .git"],
  [{ "../a": "" }, 'has ".."'],
  [{ library: { mode: "submodule", content: "main" } }, "full commit id"],
])("%j is refused", async (files, reason) => {
  await expect(edited({ "a.txt": "a", "src/b": "b" }, files)).rejects.toThrow(reason);
});

describe("a lease", () => {
  test("lets us replace our own commit, and repeat a push", async () => {
    const { remote, repository, base, commit } = await edited({ a: "1" }, { a: "2" });
    await remote.push(commit, NEW_BRANCH);
    await remote.push(commit, NEW_BRANCH);
    await remote.push(await commitOn(remote, base, { a: "3" }), { branch: "rug/edit", expected: commit.id });
    expect(repository.read("rug/edit", "a")).toBe("3");
  });

  test("keeps a person's commit from being overwritten or deleted", async () => {
    const { remote, repository, base, commit } = await edited({ a: "1" }, { a: "2" });
    const theirs = repository.commit({ b: "mine" }, { branch: "rug/edit" });
    for (const expected of [undefined, base.id, "1".repeat(40)]) {
      const lease = { branch: "rug/edit", expected };
      await expect(remote.push(commit, lease)).rejects.toThrow(StaleLeaseError);
      await expect(remote.deleteBranch(lease)).rejects.toThrow(StaleLeaseError);
    }
    expect(repository.tip("rug/edit")).toBe(theirs);
  });

  test("holds when a person pushes just before our deletion", async () => {
    const { remote, repository, commit } = await edited({ a: "1" }, { a: "2" });
    await remote.push(commit, NEW_BRANCH);
    served.server.authorize = ({ write }) =>
      void (write && repository.commit({ b: "" }, { branch: "rug/edit" }));
    await expect(remote.deleteBranch({ branch: "rug/edit", expected: commit.id })).rejects.toThrow(
      StaleLeaseError,
    );
    expect(repository.paths("rug/edit")).toEqual(["a", "b"]);
  });

  test("lets us delete our branch, twice", async () => {
    const { remote, repository, commit } = await edited({ a: "1" }, { a: "2" });
    await remote.push(commit, NEW_BRANCH);
    await remote.deleteBranch({ branch: "rug/edit", expected: commit.id });
    await remote.deleteBranch({ branch: "rug/edit", expected: commit.id });
    expect(repository.branches()).toEqual(["main"]);
  });
});

test("a rejection has the server's words", async () => {
  const { remote, repository, commit } = await edited({ a: "1" }, { a: "2" });
  repository.rejectPushes("error: GH006: Protected branch update failed");
  const error = await remote.push(commit, NEW_BRANCH).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(PushRejectedError);
  expect(error.serverText).toBe("pre-receive hook declined\nerror: GH006: Protected branch update failed");
});

test.each(["a b", "a\nb", "a..b", "", "a.lock", "a\0"])("%j is no branch to push to", async (branch) => {
  const { remote, commit } = await edited({ a: "1" }, { a: "2" });
  await expect(remote.push(commit, { branch, expected: undefined })).rejects.toThrow("cannot name a branch");
});

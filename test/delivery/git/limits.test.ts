import { randomBytes } from "node:crypto";
import { GitClient } from "../../../src/delivery/git/client.ts";
import { LimitError } from "../../../src/engine/errors.ts";
import { DEFAULT_LIMITS } from "../../../src/engine/limits.ts";
import { commitOn, numberedFiles, servedRepositories, textsOf } from "./served.ts";

const served = servedRepositories();
const MAIN = { branch: "main" };
const limitedTo = (limits) => ({ client: new GitClient({ limits: { ...DEFAULT_LIMITS, ...limits } }) });

function makeTree(repository, lines) {
  return repository
    .run(["mktree"], lines.map((line) => `${line}\n`).join(""))
    .toString()
    .trim();
}

function commitTree(repository, tree) {
  repository.git("update-ref", "HEAD", repository.git("commit-tree", "-m", "Odd", tree));
}

test("as many files as the limit are listed, and one more is refused", async () => {
  const { remote, repository } = served.create(numberedFiles(10, String), limitedTo({ repositoryFiles: 10 }));
  expect((await remote.snapshot(MAIN)).source.entries).toHaveLength(10);
  repository.commit({ more: "" });
  await expect(remote.snapshot(MAIN)).rejects.toThrow(
    new LimitError(
      "The repository has more files or folders than the limit of 10. Raise RUG_REPOSITORY_FILES to work on it.",
    ),
  );
});

test.each([
  ["a large file", { a: randomBytes(2_000_000) }],
  ["a file that packs to almost nothing", { a: Buffer.alloc(5_000_000) }],
  ["one content under many names", numberedFiles(20, String, () => Buffer.alloc(100_000))],
])("%s counts only once it is read", async (_, files) => {
  const { remote } = served.create({ ...files, small: "s" }, limitedTo({ repositoryMegabytes: 1 }));
  const snapshot = await remote.snapshot(MAIN);
  expect(String(await snapshot.source.read(["small"]))).toBe("s");
  await expect(textsOf(snapshot)).rejects.toThrow("limit of 1 MB. Raise RUG_REPOSITORY_MB");
});

test("files read one at a time add up", async () => {
  const files = numberedFiles(3, String, () => randomBytes(400_000));
  const { source } = await served.create(files, limitedTo({ repositoryMegabytes: 1 })).remote.snapshot(MAIN);
  await source.read(["0"]);
  await source.read(["1"]);
  await expect(source.read(["2"])).rejects.toThrow(LimitError);
});

test.each([
  ["files", (repository) => repository.git("rev-parse", "HEAD^{tree}")],
  ["empty folders", (repository) => makeTree(repository, [])],
])("a few trees that spell out billions of %s are refused", async (_, leaf) => {
  const { remote, repository } = served.create({ a: "a" }, limitedTo({ repositoryFiles: 5000 }));
  let tree = leaf(repository);
  for (let level = 0; level < 10; level++) {
    tree = makeTree(
      repository,
      [..."0123456789"].map((name) => `040000 tree ${tree}\t${name}`),
    );
  }
  commitTree(repository, tree);
  await expect(remote.snapshot(MAIN)).rejects.toThrow("RUG_REPOSITORY_FILES");
});

test("deep folders are edited, up to the longest path", async () => {
  const path = `${"d/".repeat(1000)}file`;
  const { remote, repository } = served.create({ [path]: "1" });
  const base = await remote.snapshot(MAIN);
  await remote.push(await commitOn(remote, base, { [path]: "2" }), { branch: "main", expected: base.id });
  expect(repository.read("main", path)).toBe("2");

  const tooLong = { [`${"folder/".repeat(600)}file`]: "" };
  await expect(commitOn(remote, base, tooLong)).rejects.toThrow("longer than 4096 characters");
  repository.commit(tooLong);
  await expect(remote.snapshot(MAIN)).rejects.toThrow("longer than 4096 characters");
});

test("names that git would not check out are not listed", async () => {
  const { remote, repository } = served.create({ config: "" });
  const tree = repository.git("rev-parse", "HEAD^{tree}");
  commitTree(
    repository,
    makeTree(
      repository,
      ["..", ".GIT", "src"].map((name) => `040000 tree ${tree}\t${name}`),
    ),
  );
  expect(await textsOf(await remote.snapshot(MAIN))).toEqual({ "src/config": "" });
});

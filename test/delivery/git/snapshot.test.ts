import { randomBytes } from "node:crypto";
import { GitClient } from "../../../src/delivery/git/client.ts";
import { EmptyRepositoryError, GitAuthError, NoSuchRefError } from "../../../src/delivery/git/errors.ts";
import { commitOn, numberedFiles, servedRepositories, textsOf } from "./served.ts";

const served = servedRepositories();
const MAIN = { branch: "main" };
const bytesServed = () => served.requests.reduce((sum, { bytes }) => sum + bytes, 0);

test("a snapshot has the commit, and every kind of file", async () => {
  const { remote, repository } = served.create({ "README.md": "Shop\n" }, { branch: "trunk" });
  const first = repository.tip();
  const library = "1234567890".repeat(4);
  repository.commit(
    {
      "bin/run": { mode: "executable", content: "#!/bin/sh\n" },
      empty: "",
      latest: { mode: "symlink", content: "bin/run" },
      library: { mode: "submodule", content: library },
    },
    { message: "Add tools\n\nBecause." },
  );

  const snapshot = await remote.snapshot({ ref: "HEAD" });

  expect(snapshot).toMatchObject({
    id: repository.tip(),
    treeId: repository.git("rev-parse", "HEAD^{tree}"),
    parents: [first],
    author: { name: "maintainer", email: "maintainer@example.com" },
    committer: { date: new Date(repository.git("log", "-1", "--format=%cI")) },
    message: "Add tools\n\nBecause.\n",
    source: { name: "shop" },
  });
  expect(snapshot.source.entries.map(({ mode }) => mode)).toEqual([
    "file",
    "executable",
    "file",
    "symlink",
    "submodule",
  ]);
  expect(snapshot.source.entries[0].blobId).toBe(repository.git("rev-parse", "HEAD:README.md"));
  expect(await textsOf(snapshot)).toEqual({
    "README.md": "Shop\n",
    "bin/run": "#!/bin/sh\n",
    empty: "",
    latest: "bin/run",
    library,
  });
  await expect(snapshot.source.read(["nope"])).rejects.toThrow("shop has no file nope.");
});

test("branches, tags and commits are found, older ones after newer ones too", async () => {
  const { remote, repository } = served.create({ "docs/version": "1" });
  const first = repository.tip();
  repository.git("tag", "--annotate", "--message=First", "v1");
  repository.commit({ "docs/version": "2" });
  repository.git("tag", "v2");
  repository.commit({ "docs/version": "3" });
  const next = repository.commit({ "docs/version": "4" }, { branch: "rug/nächste" });
  const versionAt = async (revision) => (await textsOf(await remote.snapshot(revision)))["docs/version"];

  expect(await versionAt({ branch: "rug/nächste" })).toBe("4");
  expect(await versionAt({ ref: "refs/heads/main" })).toBe("3");
  expect(await versionAt({ ref: "v2" })).toBe("2");
  expect(await versionAt({ tag: "v1" })).toBe("1");
  expect(await versionAt({ ref: first.toUpperCase() })).toBe("1");
  expect([...(await remote.branchTips("rug/"))]).toEqual([["rug/nächste", next]]);
  expect(await remote.branchTip("mai")).toBeUndefined();
});

test("what is not there is named", async () => {
  const { remote, repository } = served.create({ a: "a" });
  const blob = repository.git("rev-parse", "HEAD:a");
  const missing = [
    { branch: "mai" },
    { tag: "main" },
    { ref: "a b\n" },
    { commit: "abc123" },
    { commit: "1".repeat(40) },
    { commit: blob },
  ];
  for (const revision of missing) await expect(remote.snapshot(revision)).rejects.toThrow(NoSuchRefError);
  await expect(remote.snapshot({ branch: "mai" })).rejects.toThrow('has no branch "mai"');
  await expect(served.create({}).remote.snapshot(MAIN)).rejects.toThrow(EmptyRepositoryError);
});

test("a commit's metadata comes without its trees", async () => {
  const { remote, repository } = served.create(numberedFiles(500, (n) => `src/${n}.txt`));
  const commit = await remote.readCommit(repository.tip());
  expect(commit).toMatchObject({ treeId: repository.git("rev-parse", "HEAD^{tree}"), parents: [] });
  expect(bytesServed()).toBeLessThan(1000);
  expect((await remote.snapshot(MAIN)).source.entries).toHaveLength(500);
});

describe("reading ahead", () => {
  async function requestsToReadSingly(files, paths) {
    const { source } = await served.create(files).remote.snapshot(MAIN);
    served.requests = [];
    for (const path of paths)
      expect((await source.read([path]))[0].equals(Buffer.from(files[path]))).toBe(true);
    return served.requests.length;
  }

  test("a small repository comes in one request, less its large files", async () => {
    const small = numberedFiles(50, (n) => `file.e${n}`);
    const files = { ...small, "large.e1": randomBytes(300_000) };
    expect(await requestsToReadSingly(files, Object.keys(small))).toBe(1);
    expect(bytesServed()).toBeLessThan(10_000);
    expect(await requestsToReadSingly(files, Object.keys(files))).toBe(2);
  });

  test("a large one gives a file's neighbours and the settings, and little else", async () => {
    const files = {
      ...numberedFiles(1000, (n) => `src/${1000 + n}.java`),
      ".gitattributes": "* text\n",
      "pom.xml": "<project/>",
      "yarn.lock": randomBytes(9000),
      "app.jar": randomBytes(9000),
    };
    expect(
      await requestsToReadSingly(files, ["src/1500.java", "src/1499.java", ".gitattributes", "pom.xml"]),
    ).toBe(1);
    expect(bytesServed()).toBeLessThan(2000);
  });

  test.each([
    ["of one kind", (n) => `src/${1000 + n}.java`],
    ["that have nothing in common", (n) => `src/file.e${n}`],
  ])("1,000 files %s, read one by one, take few requests", async (_, pathOf) => {
    const files = numberedFiles(1000, pathOf);
    expect(await requestsToReadSingly(files, Object.keys(files))).toBeLessThanOrEqual(8);
  });

  test("reads at the same time share a request", async () => {
    const { source } = await served.create({ a: "1", b: "2" }).remote.snapshot(MAIN);
    served.requests = [];
    expect((await Promise.all([source.read(["a"]), source.read(["b"])])).join()).toBe("1,2");
    expect(served.requests).toHaveLength(1);
  });
});

describe.each([
  ["like GitHub", () => {}],
  ["without filters", (repository) => repository.git("config", "uploadpack.allowFilter", "false")],
  ["without version 2", () => (served.intercept = ({ headers }) => void delete headers["git-protocol"])],
])("a server %s", (_, configure) => {
  test("sends only what is new to a client that has seen the repository", async () => {
    const shared = randomBytes(500).toString("hex");
    const files = numberedFiles(
      600,
      (n) => `src/${n % 30}/${n}.txt`,
      (n) => `${shared}${n}`,
    );
    const { client, remote, repository, url } = served.create(files);
    repository.git("repack", "-adf");
    configure(repository);
    expect(await textsOf(await remote.snapshot(MAIN))).toEqual(files);
    const changed = { "src/7/7.txt": `${shared} changed` };
    repository.commit(changed);
    served.requests = [];

    const again = client.open({ url });
    const snapshot = await again.snapshot(MAIN);

    expect(await textsOf(snapshot)).toEqual({ ...files, ...changed });
    expect(bytesServed()).toBeLessThan(2000);
    expect(new Set(served.requests.map(({ socket }) => socket)).size).toBe(1);
    await again.push(await commitOn(again, snapshot, { a: "a" }), { branch: "next", expected: undefined });
    expect(repository.read("next", "a")).toBe("a");
  });

  test("tells an empty repository", async () => {
    const { remote, repository } = served.create({});
    configure(repository);
    await expect(remote.snapshot({ ref: "HEAD" })).rejects.toThrow(EmptyRepositoryError);
  });
});

test("a server introduces itself once, and again for a repository that is set up otherwise", async () => {
  const client = new GitClient();
  const [first, second, unfiltered] = ["1", "2", "3"].map((text) => served.create({ a: text }, { client }));
  unfiltered.repository.git("config", "uploadpack.allowFilter", "false");
  const introductions = () => served.requests.filter(({ url }) => url.includes("info/refs")).length;
  await first.remote.snapshot(MAIN);
  expect(await textsOf(await second.remote.snapshot(MAIN))).toEqual({ a: "2" });
  expect(introductions()).toBe(1);
  expect(await textsOf(await unfiltered.remote.snapshot(MAIN))).toEqual({ a: "3" });
  expect(introductions()).toBe(2);
});

describe("the cache", () => {
  test("gets changed files with their commit, or later if they build on one that it never fetched", async () => {
    const [read, unread] = [1, 2].map(() => randomBytes(2000).toString("hex"));
    const others = numberedFiles(500, (n) => `other/${n}.md`);
    const { client, remote, repository, url } = served.create({
      ...others,
      "a/read.txt": read,
      "b/unread.java": unread,
    });
    await (await remote.snapshot(MAIN)).source.read(["a/read.txt"]);
    repository.commit({ "a/read.txt": `${read}!`, "b/unread.java": `${unread}!`, "c/new.xml": "<a/>" });
    const { source } = await client.open({ url }).snapshot(MAIN);

    served.requests = [];
    expect((await source.read(["a/read.txt", "c/new.xml"])).map(String)).toEqual([`${read}!`, "<a/>"]);
    expect(served.requests).toEqual([]);
    expect((await source.read(["b/unread.java"])).map(String)).toEqual([`${unread}!`]);
    expect(served.requests).toHaveLength(1);
  });

  test("gives nothing to a token that the server refuses", async () => {
    const { client, url } = served.create({ secret: "plans" });
    served.server.authorize = ({ token }) => (token === "good" ? undefined : 401);
    const { id } = await client.open({ url, token: () => "good" }).snapshot(MAIN);

    const stranger = client.open({ url, token: () => "bad" });
    await expect(stranger.snapshot(MAIN)).rejects.toThrow(GitAuthError);
    await expect(stranger.snapshot({ commit: id })).rejects.toThrow(GitAuthError);
    await expect(stranger.readCommit(id)).rejects.toThrow(GitAuthError);
  });

  test("knows the commit that we pushed, once the server has shown it as a tip", async () => {
    const { client, remote, url } = served.create({ a: "1" });
    const commit = await commitOn(remote, await remote.snapshot(MAIN), { a: "2" });
    await remote.push(commit, { branch: "next", expected: undefined });
    served.requests = [];

    const later = client.open({ url });

    expect((await later.readCommit(await later.branchTip("next"))).treeId).toBe(commit.treeId);
    expect(served.requests).toHaveLength(1);
    expect(await textsOf(await later.snapshot({ branch: "next" }))).toEqual({ a: "2" });
  });

  test("follows a rewritten history", async () => {
    const { remote, repository } = served.create({ a: "1" });
    const first = repository.tip();
    repository.commit({ b: "2" });
    await remote.snapshot(MAIN);
    repository.commit({ c: "3" }, { from: first });
    repository.git("gc", "--quiet", "--prune=now");
    expect(await textsOf(await remote.snapshot(MAIN))).toEqual({ a: "1", c: "3" });
  });

  test("drops the repository used longest ago, whose snapshots go on working", async () => {
    const client = new GitClient({ cacheMegabytes: 0.3 });
    const [older, newer] = [1, 2].map(() => served.create({ data: randomBytes(100_000) }, { client }));
    const readAll = async ({ url }) => {
      served.requests = [];
      const snapshot = await client.open({ url }).snapshot(MAIN);
      await textsOf(snapshot);
      return snapshot;
    };
    await readAll(older);
    const kept = await readAll(newer);
    await readAll(newer);
    expect(bytesServed()).toBeLessThan(1000);
    await readAll(older);
    expect(bytesServed()).toBeGreaterThan(100_000);
    expect((await commitOn(client.open(newer), kept, { data: null })).parents).toEqual([kept.id]);
  });
});

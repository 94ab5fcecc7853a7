import { randomBytes } from "node:crypto";
import { gzipSync } from "node:zlib";
import { Header } from "tar";
import { Registry, SIGNED_OUT } from "../../src/registry/registry.ts";
import { useApp } from "../support/app.ts";
import { GREETING_EDITOR } from "../support/greeting-archive.ts";
import { NpmRegistry } from "../support/npm-registry.ts";
import { callApi, publish } from "../support/registry.ts";

const npm = new NpmRegistry();
beforeAll(async () => {
  process.env.npm_config_registry = (await npm.start()).url;
});
afterAll(() => npm.close());
const app = useApp({ RUG_ARCHIVE_MB: "1", RUG_PUBLICATIONS_PER_HOUR: "8" });

const refusal = (status, text) => ({ status, body: { error: expect.stringContaining(text) } });
const found = async (query, login) =>
  (await callApi(app, `rugs?${query}`, { login })).body.rugs.map(
    ({ archive, version }) => `${archive}@${version}`,
  );
/** As after a restart: nothing that was loaded is remembered. */
const reopened = () => Registry.open(app.running.services.store, app.running.services.delivery.engine);

test("the built-in archives are there from the first start, by word, tag and kind", async () => {
  const names = async (query) => (await callApi(app, `rugs?${query}`)).body.rugs.map(({ name }) => name);
  expect(await names("q=NEO4J")).toEqual(["AddNeo4j"]);
  expect(await names("tag=spring&kind=generators")).toEqual(["NewSpringBootService"]);
  expect(await callApi(app, "rugs?kind=wizard")).toMatchObject(refusal(422, "not a kind of Rug"));
});

test("a version is stored with its report, never changes, and is withdrawn from all but its pins", async () => {
  const first = await publish(app, "author:rugs@1.0.0");
  expect(first).toMatchObject({
    status: 201,
    body: { version: { origin: { via: "cli", publisher: "author" } } },
  });
  expect((await callApi(app, "archives/author/rugs/1.0.0/report")).body.scenarios).toMatchObject([
    { status: "passed" },
  ]);
  expect(await publish(app, "author:rugs@1.0.0")).toMatchObject({
    status: 200,
    body: { version: first.body.version },
  });
  expect(await publish(app, "author:RUGS@1.0.0", { mark: "." })).toMatchObject(refusal(409, "never changes"));

  await publish(app, "author:rugs@1.1.0");
  expect(await found("q=author:rugs")).toEqual(["author:rugs@1.1.0"]);
  const withdraw = (login) => callApi(app, "archives/author/rugs/1.1.0", { login, method: "DELETE" });
  expect([(await withdraw("visitor")).status, (await withdraw("author")).status]).toEqual([403, 200]);
  expect(await found("q=author:rugs")).toEqual(["author:rugs@1.0.0"]);
  const pinned = { group: "author", artifact: "rugs", range: "1.1.0" };
  expect(await app.running.services.registry.find(SIGNED_OUT, pinned)).toMatchObject({ isWithdrawn: true });
  expect(await publish(app, "author:rugs@1.1.0")).toMatchObject(refusal(409, "was withdrawn"));
});

test("an archive that fails its tests or does not build is refused, and nothing is stored", async () => {
  const editor = (text) => ({ files: { ".atomist/editors/AddGreeting.ts": text } });
  expect(
    await publish(app, "failing:rugs@1.0.0", editor(GREETING_EDITOR.replace("Hello, ", "Bye, "))),
  ).toMatchObject({
    status: 422,
    body: { report: { scenarios: [{ name: "A README gets a greeting", status: "failed" }] } },
  });
  expect(await publish(app, "failing:rugs@1.0.0", editor("\nclass {"))).toMatchObject(
    refusal(422, "AddGreeting.ts:2"),
  );
  expect((await callApi(app, "archives/failing/rugs")).status).toBe(404);
});

test("only write access under the group's owner publishes", async () => {
  const repository = app.github.addRepository({}, { owner: "team" });
  repository.collaborators.set("reader", "read");
  app.github.addRepository({}, { owner: "rival" }).collaborators.set("outsider", "write");
  const query = `repository=${repository.fullName}`;
  expect(await publish(app, "team:rugs@1.0.0", { login: null })).toMatchObject(refusal(401, "token"));
  for (const login of ["reader", "outsider"]) {
    expect(await publish(app, "team:rugs@1.0.0", { login, query })).toMatchObject(
      refusal(403, `--archive-group ${login}`),
    );
  }
  for (const group of ["rug", "Local"])
    expect(await publish(app, `${group}:rugs@1.0.0`)).toMatchObject(refusal(403, "reserved"));
  expect((await publish(app, "team:rugs@1.0.0", { login: "maintainer" })).status).toBe(201);
});

test("a group stays with a renamed owner, and not with whoever takes the name", async () => {
  const { publisher } = app.running.services;
  await publish(app, "old-name:rugs@1.0.0");
  const { id } = app.github.user("old-name");
  expect(await publisher.owns({ id, login: "new-name" }, "old-name")).toBe(true);
  await expect(
    publisher.withdraw(
      { id: id + 10_000, login: "old-name" },
      { group: "old-name", artifact: "rugs", version: "1.0.0" },
    ),
  ).rejects.toThrow("had this name before");
});

test("a private repository's archive looks to others like none at all", async () => {
  const ask = (login) =>
    Promise.all(
      ["", "/1.0.0/package", "/1.0.0/report"].map((path) =>
        callApi(app, `archives/closed/rugs${path}`, { login }),
      ),
    );
  const before = await ask("visitor");
  const repository = app.github.addRepository({}, { owner: "closed" });
  repository.isPrivate = true;
  const query = `repository=${repository.fullName}&visibility=public`;
  expect(
    (await publish(app, "closed:rugs@1.0.0", { login: "maintainer", query })).body.version.isPrivate,
  ).toBe(true);

  expect([await ask("visitor"), await ask()]).toEqual([before, before]);
  expect((await ask("maintainer")).map(({ status }) => status)).toEqual([200, 200, 200]);
  expect([await found("q=closed:"), await found("q=closed:", "visitor")]).toEqual([[], []]);
  expect(await found("q=closed:", "maintainer")).toEqual(["closed:rugs@1.0.0"]);

  const dependencies = ["closed:rugs:1.0.0"];
  const miss = refusal(422, "closed:rugs 1.0.0, which cannot be found. Publish that first");
  expect(await publish(app, "closed:open@1.0.0", { dependencies })).toMatchObject(miss);
  expect(
    await publish(app, "visitor:rugs@1.0.0", { dependencies, query: "visibility=private" }),
  ).toMatchObject(miss);
  expect(
    await publish(app, "visitor:rugs@1.0.0", { query: `repository=${repository.fullName}` }),
  ).toMatchObject(refusal(422, "may be private"));
});

test("a range is locked at publication, and a miss or a cycle is named", async () => {
  await publish(app, "chain:base@1.0.0");
  await publish(app, "chain:top@1.0.0", { dependencies: ["chain:base:[1.0.0,2.0.0)"] });
  await publish(app, "chain:base@1.1.0");
  const top = await (await reopened()).load(SIGNED_OUT, {
    group: "chain",
    artifact: "top",
    version: "1.0.0",
  });
  expect(top.dependencies.map(({ manifest }) => manifest.version)).toEqual(["1.0.0"]);
  expect(await publish(app, "chain:top@2.0.0", { dependencies: ["chain:base:^2"] })).toMatchObject(
    refusal(422, "chain:base ^2, which cannot be found. Its newest versions are 1.1.0, 1.0.0."),
  );
  expect(await publish(app, "chain:base@2.0.0", { dependencies: ["chain:top:^1"] })).toMatchObject(
    refusal(422, "chain:base@2.0.0 → chain:top@1.0.0 → chain:base@1.0.0"),
  );
});

test("each version keeps the npm packages that it was published with", async () => {
  const files = {
    ".atomist/package.json": JSON.stringify({ dependencies: { motto: "^1.0.0" } }),
    ".atomist/editors/Motto.ts": 'import motto from "motto"; globalThis.motto = motto;',
  };
  npm.publish("motto", "1.0.0");
  expect((await publish(app, "packed:rugs@1.0.0", { files })).status).toBe(201);
  npm.publish("motto", "1.1.0");
  npm.requests.length = 0;
  const registry = await reopened();
  const archive = await registry.load(SIGNED_OUT, { group: "packed", artifact: "rugs", version: "1.0.0" });
  expect(archive.bundle.code).toContain("motto 1.0.0");
  expect(npm.requests).toEqual([]);
});

test("a package that was changed in the database is not loaded", async () => {
  await publish(app, "damaged:rugs@1.0.0");
  await app.withDatabase((database) =>
    database
      .updateTable("archive_versions")
      .set("content", gzipSync("other"))
      .where("name", "=", "damaged:rugs")
      .execute(),
  );
  const id = { group: "damaged", artifact: "rugs", version: "1.0.0" };
  await expect((await reopened()).load(SIGNED_OUT, id)).rejects.toThrow("does not match its SHA-256 digest");
});

describe("a bad upload", () => {
  const tar = (...entries) =>
    Buffer.concat([
      ...entries.map((entry) => {
        const header = new Header({ type: "File", size: 0, mode: 0o644, ...entry });
        header.encode();
        return header.block;
      }),
      Buffer.alloc(1024),
    ]);
  const link = (path, linkpath) => ({ path, linkpath, type: "SymbolicLink" });
  let count = 0;
  const upload = (body) => publish(app, `uploader${count++}:rugs@1.0.0`, { body });

  test.each([
    ['has ".."', [{ path: "../outside" }]],
    ["not a plain path", [{ path: "/outside" }]],
    ["enters .git", [{ path: ".git/config" }]],
    ["occurs twice", [{ path: "a" }, { path: "a" }]],
    ["this is a Link", [{ path: "a", type: "Link", linkpath: "b" }]],
    ["this is a FIFO", [{ path: "a", type: "FIFO" }]],
    ["leads out", [link("a/b", "../../outside")]],
    ["leads out", [link("here", "."), link("up", "here/..")]],
    ["not a folder", [link("a", "b"), { path: "a/c" }]],
    ["not a whole", [{ path: "a", size: 5000 }]],
  ])("%s", async (text, entries) => {
    expect(await upload(gzipSync(tar(...entries)))).toMatchObject(refusal(422, text));
  });

  test("is refused when it is no gzip, or too large packed or unpacked", async () => {
    expect(await upload("text")).toMatchObject(refusal(422, "not a whole .tar.gz"));
    expect(await upload(gzipSync(Buffer.alloc(2_000_000)))).toMatchObject(refusal(413, "RUG_ARCHIVE_MB"));
    const neverClosed = new ReadableStream({ start: (stream) => stream.enqueue(randomBytes(1_100_000)) });
    expect(await upload(neverClosed)).toMatchObject(refusal(413, "RUG_ARCHIVE_MB"));
  });

  test("counts towards its owner's hourly limit, which no process keeps to itself", async () => {
    const send = () => publish(app, "eager:rugs@1.0.0", { body: "text" });
    for (let turn = 0; turn < 8; turn++) expect((await send()).status).toBe(422);
    await app.restart();
    expect(await send()).toMatchObject(refusal(429, "RUG_PUBLICATIONS_PER_HOUR"));
    app.clock.advance(3_600_000);
    expect((await send()).status).toBe(422);
  });
});

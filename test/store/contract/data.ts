import { readdirSync, statSync, writeFileSync } from "node:fs";
import { sql } from "kysely";
import { Cipher } from "../../../src/store/cipher.ts";
import { contentsOf, fillEveryTable, job } from "./stores.ts";

const DAY = 86_400_000;
const [OLD, NEW] = ["o".repeat(32), "n".repeat(32)];
const TERMS = { hosts: [], archives: [], repositories: [] };

/** What the tables, and the work on all of them, do on either database. */
export function dataContract(stores) {
  const startRun = ({ runs }, key, repositoryId = 1, repositoryName = "acme/shop") =>
    runs.start({ key, repositoryId, repositoryName, requester: "maintainer", request: {} });
  const version = (artifact) => ({ group: "acme", artifact, version: "1.0.0", digest: artifact });

  test("large ids, binary content and odd text come back as they were", async () => {
    const [first, second] = [await stores.open(), await stores.open()];
    await first.archives.claim("acme", 2 ** 40);
    await first.archives.replace(version("tools"), Buffer.from([0, 255]));
    await first.testReports.keep("digest", { name: "\0é🙂" });
    expect((await contentsOf(await stores.connect())).archive_groups).toEqual([
      { name: "acme", owner_id: 2 ** 40 },
    ]);
    expect([...(await second.archives.content("tools"))]).toEqual([0, 255]);
    expect(await second.testReports.find("digest")).toEqual({ name: "\0é🙂" });
    expect(await second.testReports.find("di\0gest")).toBeUndefined();
  });

  test("a run that is started again keeps its id", async () => {
    const store = await stores.open();
    const id = await startRun(store, "a");
    expect(id).toMatch(/^[\w-]{22}$/);
    expect(await startRun(store, "a")).toBe(id);
    expect(await startRun(store, "b")).not.toBe(id);
  });

  test("a database from a newer version is refused, and unchanged", async () => {
    const connection = await stores.connect();
    await sql`insert into kysely_migration values ('999-later', '2999')`.execute(connection.database);
    const before = await contentsOf(connection);
    await expect(stores.open()).rejects.toThrow(/999-later.*newer Rug/);
    expect(await contentsOf(connection)).toEqual(before);
  });

  test("retention deletes old runs and ended jobs, and no job that still waits", async () => {
    const store = await stores.open({ RUG_RETENTION_DAYS: "40" });
    const connection = await stores.connect();
    await startRun(store, "old");
    for (const key of ["ended", "waiting"]) await store.jobs.add(job(key));
    await connection.database
      .updateTable("jobs")
      .set({ state: "parked" })
      .where("key", "=", "ended")
      .execute();
    stores.clock.advance(2 * DAY);
    await startRun(store, "new");
    stores.clock.advance(39 * DAY);
    expect(await store.deleteExpired()).toBe(2);
    expect(await contentsOf(connection)).toMatchObject({
      runs: [{ key: "new" }],
      jobs: [{ key: "waiting" }],
    });
  });

  test("an installation's data goes, and its neighbour's stays", async () => {
    const store = await stores.open();
    for (const [id, login] of [
      [1, "ac_e"],
      [2, "acme"],
    ]) {
      await startRun(store, `listed${id}`, id * 10, "renamed/shop");
      await startRun(store, `unlisted${id}`, id * 11, `${login.toUpperCase()}/blog`);
      await store.jobs.add(job(`job${id}`, { installationId: id }));
      await store.secrets.set({ kind: "owner", id: id * 100 }, "a", "value", TERMS, "maintainer");
      await store.secrets.set({ kind: "repository", id: id * 10 }, "a", "value", TERMS, "maintainer");
      await store.archives.add(version(`private${id}`), Buffer.from(""), id * 100);
      await store.handlerIndexes.save({ id: id * 10, ownerId: id * 100 }, {}, DAY);
      await store.effects.record(id * 10, "branch", 1);
    }
    await store.archives.add(version("public"), Buffer.from(""));
    const many = Array.from({ length: 70_000 }, (_, i) => 1_000 + i);
    await store.eraseInstallation({ id: 1, owner: { id: 100, login: "ac_e" }, repositoryIds: [10, ...many] });
    await store.eraseInstallation({ id: 3, owner: { id: 300, login: "other" }, repositoryIds: [] });
    expect(await contentsOf(await stores.connect())).toMatchObject({
      runs: Array(2).fill({ key: expect.stringMatching(/2$/) }),
      jobs: [{ state: "done", payload: "" }, { state: "waiting" }],
      secrets: [{ holder: "owner/200" }, { holder: "repository/20" }],
      archive_versions: [{ digest: "private2" }, { digest: "public" }],
      handler_indexes: [{ owner_id: 200 }],
      effects: [{ repository_id: 20 }],
    });
  });

  test("a backup holds every table, and is restored only into an empty database", async () => {
    await stores.open();
    const source = await stores.connect();
    await fillEveryTable(source, 101);
    const file = stores.path("backup");
    const rows = await stores.admin().backUp(file);
    expect(statSync(file).mode & 0o777).toBe(0o600);
    await expect(stores.admin().backUp(file)).rejects.toThrow("exists");
    await expect(stores.admin().restore(file)).rejects.toThrow("already in use");

    const fresh = await stores.newEnvironment();
    writeFileSync(
      stores.path("notes"),
      "This is no backup, though it is long enough to be read as one.".repeat(9),
    );
    await expect(stores.admin(fresh).restore(stores.path("notes"))).rejects.toThrow("Nothing was copied");
    expect(await stores.admin(fresh).restore(file)).toBe(rows);
    expect(await contentsOf(await stores.connect(fresh))).toEqual(await contentsOf(source));
    expect(readdirSync(stores.path(".")).filter((name) => name.startsWith("backup"))).toEqual(["backup"]);
  });

  test("rotation moves every encrypted value in every table to the new key", async () => {
    await stores.open({ RUG_SECRET_KEY: OLD });
    const connection = await stores.connect();
    const encrypted = (i, isKey) => (isKey ? `${i}` : `["${new Cipher(OLD).encrypt("place", "secret")}"]`);
    await fillEveryTable(connection, 2, encrypted);
    await expect(stores.open({ RUG_SECRET_KEY: NEW })).rejects.toThrow("RUG_FALLBACK_SECRET_KEY");

    const admin = stores.admin({ RUG_SECRET_KEY: NEW, RUG_FALLBACK_SECRET_KEY: OLD });
    const changed = await admin.rotateKey(false);
    const { cipher } = await stores.open({ RUG_SECRET_KEY: NEW });
    const cells = Object.values(await contentsOf(connection))
      .flat()
      .flatMap(Object.values);
    const values = cells.filter((cell) => `${cell}`.startsWith('["')).map((cell) => JSON.parse(cell)[0]);
    expect(values.map((value) => cipher.decrypt("place", value))).toEqual(Array(changed - 1).fill("secret"));
    expect(await admin.rotateKey(false)).toBe(0);
    await expect(stores.open({ RUG_SECRET_KEY: OLD })).rejects.toThrow("another key");
  });

  test("an operator who has lost the key can go on without it", async () => {
    await stores.open({ RUG_SECRET_KEY: OLD });
    await expect(stores.admin({ RUG_SECRET_KEY: NEW }).rotateKey(false)).rejects.toThrow("--old-key-is-lost");
    await stores.admin({ RUG_SECRET_KEY: NEW }).rotateKey(true);
    await stores.open({ RUG_SECRET_KEY: NEW });
  });
}

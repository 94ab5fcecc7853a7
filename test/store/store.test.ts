import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { systemClock } from "../../src/store/clock.ts";
import { openStore } from "../../src/store/store.ts";

let directory;
beforeEach(() => {
  directory = mkdtempSync(join(tmpdir(), "rug-store-"));
});
afterEach(() => rmSync(directory, { recursive: true }));

test("a test report outlives the process", async () => {
  const report = { scenarios: [{ name: "adds a file", status: "passed" }] };
  const first = await openStore(directory, systemClock);
  await first.testReports.keep("digest", report);
  await first.close();
  const second = await openStore(directory, systemClock);
  expect(await second.testReports.find("digest")).toEqual(report);
  expect(await second.testReports.find("other")).toBeUndefined();
  await second.close();
});

test("a run that is started again keeps its id", async () => {
  const store = await openStore(directory, systemClock);
  const start = (key) =>
    store.runs.start({
      key,
      repositoryId: 1,
      repositoryName: "acme/shop",
      requester: "maintainer",
      request: {},
    });
  const id = await start("a");
  expect(id).toMatch(/^[\w-]{22}$/);
  expect(await start("a")).toBe(id);
  expect(await start("b")).not.toBe(id);
  await store.close();
});

test("a database from a newer version is refused", async () => {
  await (await openStore(directory, systemClock)).close();
  new Sqlite(join(directory, "rug.sqlite"))
    .exec("insert into kysely_migration values ('999-later', '2999')")
    .close();
  await expect(openStore(directory, systemClock)).rejects.toThrow(/999-later.*newer Rug/);
});

test("a data folder that cannot be used names its setting", async () => {
  writeFileSync(join(directory, "file"), "");
  await expect(openStore(join(directory, "file"), systemClock)).rejects.toThrow("Set RUG_DATA_DIR");
});

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Admin } from "../../../src/app/admin.ts";
import { readStoreSettings } from "../../../src/app/store-settings.ts";
import { connect, migrate } from "../../../src/store/database.ts";
import { openStore } from "../../../src/store/store.ts";
import { manualClock } from "../../support/clock.ts";
import { until } from "../../support/until.ts";

/** Gives each test a new database, and closes what it opens. `newDatabase` returns its settings. */
export function useStores(newDatabase) {
  let root;
  const closers = [];
  const onFault = (error) => stores.faults.push(error);
  const settings = (more) => readStoreSettings({ ...stores.environment, ...more });
  const stores = {
    path: (name) => join(root, name),
    newEnvironment: async () => ({
      RUG_DATA_DIR: mkdtempSync(join(root, "data-")),
      ...(await newDatabase()),
    }),
    admin: (more) => new Admin(settings(more), onFault),
    async open(more) {
      const store = await openStore(settings(more), stores.clock, onFault);
      closers.push(() => store.close());
      return store;
    },
    async connect(more) {
      const connection = await connect(settings(more), onFault);
      closers.push(() => connection.database.destroy());
      await migrate(connection);
      return connection;
    },
    /** A worker whose jobs stay running until the test ends them. */
    async holdJobs({ jobs }, own = {}) {
      const started = [];
      const givenUp = [];
      let isOver = false;
      closers.push(() => {
        isOver = true;
        for (const { finish } of started) finish();
      });
      await jobs.work({
        run: async (job) => isOver || new Promise((finish, fail) => started.push({ ...job, finish, fail })),
        giveUp: async ({ key }) => givenUp.push(key),
        ...own,
      });
      const nth = (count) => until(() => started[count - 1]);
      return { started, givenUp, nth, keys: () => started.map(({ key }) => key) };
    },
  };
  beforeEach(async () => {
    root = mkdtempSync(join(tmpdir(), "rug-store-"));
    Object.assign(stores, { clock: manualClock(), faults: [], environment: await stores.newEnvironment() });
  });
  afterEach(async () => {
    await Promise.all(closers.splice(0).map((close) => close()));
    rmSync(root, { recursive: true });
    expect(stores.faults).toEqual([]);
  });
  return stores;
}

export const job = (key, more) => ({ kind: "note", key, payload: { text: key }, ...more });

/** Every row of every table. */
export async function contentsOf({ database, tables }) {
  const contents = {};
  for (const { name, key } of await tables()) {
    const query = key.reduce(
      (sorted, column) => sorted.orderBy(column),
      database.selectFrom(name).selectAll(),
    );
    contents[name] = await query.execute();
  }
  return contents;
}

/** Puts rows in every table, with a value for each type of column that both databases treat alike. */
export async function fillEveryTable(
  { database, tables },
  count,
  text = (i) => `é'\\${`${i}`.padStart(3, "0")}`,
) {
  const values = {
    text,
    integer: (i) => i,
    bigint: (i) => 2 ** 40 + i,
    bytea: (i) => Buffer.from([0, 255, i]),
  };
  for (const { name, key, columns } of await tables()) {
    expect([name, key.length > 0, columns.filter(({ type }) => !values[type])]).toEqual([name, true, []]);
    if (name === "key_checks") continue;
    const rows = Array.from({ length: name === "archive_versions" ? 2 : count }, (_, i) =>
      Object.fromEntries(
        columns.map((column) => [column.name, values[column.type](i, key.includes(column.name))]),
      ),
    );
    await database.insertInto(name).values(rows).execute();
  }
}

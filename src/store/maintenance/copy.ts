import { RugError } from "../../engine/errors.ts";
import type { Connection, TableShape } from "../connection.ts";
import { migrate, versionOf } from "../database.ts";
import type { Database } from "../schema.ts";
import { pagesOf, untyped } from "./rows.ts";

/**
 * Copies every table into an empty database of either kind, all or nothing. The copy has the source's version
 * of the schema, and the source is only read. Returns the number of rows.
 */
export async function copyDatabase(source: Connection, target: Connection): Promise<number> {
  const version = await versionOf(source);
  if (!version) throw new RugError(`${source.name} holds no data of Rug's.`);
  if (((await versionOf(target)) ?? version) !== version || (await hasRows(target))) {
    throw new RugError(
      `${target.name} is already in use, and is unchanged. Copy into a new, empty database.`,
    );
  }
  await migrate(target, version);
  // The target says which tables are ours: a PostgreSQL source may hold others.
  const inSource = new Set((await source.tables()).map(({ name }) => name));
  const tables = (await target.tables()).filter(({ name }) => inSource.has(name));
  return source.snapshot((from) => target.database.transaction().execute((to) => copyRows(tables, from, to)));
}

async function copyRows(tables: TableShape[], from: Database, to: Database): Promise<number> {
  let count = 0;
  for (const table of tables) {
    for await (const rows of pagesOf(from, table)) {
      await untyped(to).insertInto(table.name).values(rows).execute();
      count += rows.length;
    }
  }
  return count;
}

async function hasRows(connection: Connection): Promise<boolean> {
  for (const { name } of await connection.tables()) {
    const row = await untyped(connection.database).selectFrom(name).selectAll().limit(1).executeTakeFirst();
    if (row) return true;
  }
  return false;
}

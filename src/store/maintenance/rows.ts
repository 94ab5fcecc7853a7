import { type Kysely, sql } from "kysely";
import type { TableShape } from "../connection.ts";
import type { Database } from "../schema.ts";

export type Row = Record<string, unknown>;

/** For work on every table, those that later migrations add included. */
export function untyped(database: Database): Kysely<Record<string, Row>> {
  return database as unknown as Kysely<Record<string, Row>>;
}

/** A whole table, in pieces that fit in memory. A binary column can hold an archive. */
export async function* pagesOf(
  database: Database,
  { name, key, columns }: TableShape,
): AsyncGenerator<Row[]> {
  const size = columns.some(({ type }) => type === "bytea") ? 1 : 50;
  const keyColumns = sql.join(key.map((column) => sql.ref(column)));
  const selected = columns.map((column) => column.name);
  const first = untyped(database).selectFrom(name).select(selected).orderBy(keyColumns).limit(size);
  let rows = await first.execute();
  while (rows.length > 0) {
    yield rows;
    const last = sql.join(key.map((column) => rows.at(-1)?.[column]));
    rows = await first.where(sql<boolean>`(${keyColumns}) > (${last})`).execute();
  }
}

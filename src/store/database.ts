import { join } from "node:path";
import { Migrator } from "kysely";
import { messageOf, RugError } from "../engine/errors.ts";
import type { Connection, FaultListener } from "./connection.ts";
import { openLiveFile } from "./dialects/sqlite.ts";
import { MIGRATIONS } from "./migrations/index.ts";

export interface DatabaseLocation {
  dataDirectory: string;
  /** With it, PostgreSQL holds everything. */
  databaseUrl?: string;
}

export function sqlitePath({ dataDirectory }: DatabaseLocation): string {
  return join(dataDirectory, "rug.sqlite");
}

/** Changes nothing in a database that exists. */
export async function connect(location: DatabaseLocation, onFault: FaultListener): Promise<Connection> {
  const { databaseUrl: url } = location;
  const name = url ? withoutCredentials(url) : sqlitePath(location);
  let connection: Connection | undefined;
  try {
    connection = url
      ? (await import("./dialects/postgres.ts")).openPostgres(url, name, onFault)
      : openLiveFile(name);
    await connection.tables();
    return connection;
  } catch (cause) {
    await connection?.database.destroy();
    const advice = url ? "Check DATABASE_URL." : "Set RUG_DATA_DIR to a folder that Rug may write to.";
    // A host with several addresses fails with one error for each, and no message of its own.
    const why = messageOf(cause instanceof AggregateError ? cause.errors[0] : cause);
    throw new RugError(`The database ${name} cannot be opened: ${why}. ${advice}`, undefined, { cause });
  }
}

/** The last migration that has run, if any has. Refuses a database that a newer release wrote. */
export async function versionOf({ database, name }: Connection): Promise<string | undefined> {
  const tables = await database.introspection.getTables({ withInternalKyselyTables: true });
  if (!tables.some((table) => table.name === "kysely_migration")) return undefined;
  const history = database.withTables<{ kysely_migration: { name: string } }>();
  const done = (await history.selectFrom("kysely_migration").select("name").execute()).map((row) => row.name);
  const unknown = done.find((migration) => !Object.hasOwn(MIGRATIONS, migration));
  if (!unknown) return done.sort().at(-1);
  throw new RugError(
    `The database ${name} has had the migration ${unknown}, so a newer Rug wrote it. It is unchanged. ` +
      "Run that version, or restore a backup from before the upgrade.",
  );
}

/** All steps are one transaction, under a lock that makes other processes wait. */
export async function migrate(connection: Connection, version?: string): Promise<void> {
  await versionOf(connection);
  const migrator = new Migrator({
    db: connection.database,
    provider: { getMigrations: async () => MIGRATIONS },
  });
  const { error: cause } = await (version ? migrator.migrateTo(version) : migrator.migrateToLatest());
  if (!cause) return;
  const message = `The database ${connection.name} cannot be migrated, and is unchanged: ${messageOf(cause)}.`;
  throw new RugError(message, undefined, { cause });
}

/** The query goes too, since it can hold a password. */
function withoutCredentials(url: string): string {
  const { protocol, host, pathname } = new URL(url);
  return `${protocol}//${host}${pathname}`;
}

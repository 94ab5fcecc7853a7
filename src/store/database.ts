import { mkdirSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { Kysely, Migrator, SqliteAdapter, SqliteDialect } from "kysely";
import { messageOf, RugError } from "../engine/errors.ts";
import { MIGRATIONS } from "./migrations/index.ts";
import type { Database, Tables } from "./schema.ts";

/** SQLite can roll a schema change back, though Kysely assumes not. A crash then leaves no half migration. */
class AtomicSqliteAdapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }
}

class AtomicSqliteDialect extends SqliteDialect {
  override createAdapter(): SqliteAdapter {
    return new AtomicSqliteAdapter();
  }
}

export async function openDatabase(directory: string): Promise<Database> {
  const database = new Kysely<Tables>({
    dialect: new AtomicSqliteDialect({ database: openFile(directory) }),
  });
  const provider = { getMigrations: async () => MIGRATIONS };
  const { error } = await new Migrator({ db: database, provider }).migrateToLatest();
  if (!error) return database;
  await database.destroy();
  throw new RugError(
    `The database in ${directory} cannot be migrated, and is unchanged: ${messageOf(error)}. ` +
      "If a newer Rug wrote it, run that version.",
  );
}

function openFile(directory: string): Sqlite.Database {
  try {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    const file = new Sqlite(join(directory, "rug.sqlite"));
    file.pragma("journal_mode = WAL");
    // GitHub does not send a webhook again, so one that we have answered must survive a power cut.
    file.pragma("synchronous = FULL");
    return file;
  } catch (cause) {
    const advice = "Set RUG_DATA_DIR to a folder that Rug may write to.";
    throw new RugError(
      `The database in ${directory} cannot be opened: ${messageOf(cause)}. ${advice}`,
      undefined,
      {
        cause,
      },
    );
  }
}

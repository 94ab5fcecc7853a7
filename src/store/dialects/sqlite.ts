import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import Sqlite from "better-sqlite3";
import { Kysely, SqliteAdapter, type SqliteDatabase, SqliteDialect, type SqliteStatement, sql } from "kysely";
import { LRUCache } from "lru-cache";
import { type ColumnRow, type Connection, type Dispatcher, type JobTaker, toShapes } from "../connection.ts";
import type { Tables } from "../schema.ts";

/** SQLite can roll a schema change back, though Kysely assumes not. A crash then leaves no half migration. */
class AtomicSqliteAdapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }

  /** A write takes the file's lock, so a second process waits here and then finds the work done. */
  override async acquireMigrationLock(database: Kysely<unknown>): Promise<void> {
    await sql`update kysely_migration_lock set is_locked = 0`.execute(database);
  }
}

class AtomicSqliteDialect extends SqliteDialect {
  override createAdapter(): SqliteAdapter {
    return new AtomicSqliteAdapter();
  }
}

const KEPT_STATEMENTS = 300;

const COLUMNS = sql<ColumnRow>`
  select t.name as "table", c.name, c.type, c.pk as is_key
  from sqlite_schema t, pragma_table_info(t.name) c
  where t.type = 'table' and t.name not like 'sqlite%'
  order by c.cid`;

/** The database of a running App, which is made if it is missing. */
export function openLiveFile(path: string): Connection {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  const file = new Sqlite(path);
  file.pragma("journal_mode = WAL");
  // GitHub does not send a webhook again, so one that we have answered must survive a power cut.
  file.pragma("synchronous = FULL");
  file.pragma("secure_delete = ON");
  return toConnection(file);
}

/** A file that exists, such as a backup. Its journal mode is left alone, so a backup stays one file. */
export function openExistingFile(path: string, access: "read" | "write"): Connection {
  return toConnection(new Sqlite(path, { fileMustExist: true, readonly: access === "read" }));
}

/** Kysely prepares each query anew, which takes longer than running it. */
function keepingStatements(file: Sqlite.Database): SqliteDatabase {
  const statements = new LRUCache<string, SqliteStatement>({
    max: KEPT_STATEMENTS,
    memoMethod: (text) => file.prepare(text),
  });
  return { prepare: (text) => statements.memo(text), close: () => void file.close() };
}

function toConnection(file: Sqlite.Database): Connection {
  const database = new Kysely<Tables>({
    dialect: new AtomicSqliteDialect({ database: keepingStatements(file) }),
  });
  return {
    name: file.name,
    database,
    tables: async () => toShapes((await COLUMNS.execute(database)).rows),
    // SQLite has one writer at a time.
    exclusively: (work) => work(database),
    snapshot: (work) => database.transaction().execute(work),
    openDispatcher: async () => new LocalDispatcher(file.name),
  };
}

/** Whether a process is running the jobs of the database at `path`. */
export function isInUse(path: string): boolean {
  const lock = new Sqlite(`${path}.lock`, { timeout: 0 });
  try {
    lock.exec("begin exclusive; rollback");
    return false;
  } catch (error) {
    if ((error as { code?: string }).code === "SQLITE_BUSY") return true;
    throw error;
  } finally {
    lock.close();
  }
}

class LocalDispatcher implements Dispatcher {
  private taker?: JobTaker;
  private lock?: Sqlite.Database;

  constructor(private readonly path: string) {}

  async listen(taker: JobTaker): Promise<{ isAlone: boolean }> {
    const isAlone = !isInUse(this.path);
    // An open read is a shared lock, which the system drops however the process ends.
    this.lock = new Sqlite(`${this.path}.lock`).exec("begin; select count(*) from sqlite_schema");
    this.taker = taker;
    return { isAlone };
  }

  async announce(): Promise<void> {
    if (this.taker?.hasRoom()) this.taker.wake();
  }

  async stop(): Promise<void> {
    this.lock?.close();
  }
}

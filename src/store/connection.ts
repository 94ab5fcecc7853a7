import type { Database } from "./schema.ts";

export interface TableShape {
  name: string;
  /** The columns of its primary key. */
  key: string[];
  /** Types are in lower case, as a migration spells them. */
  columns: { name: string; type: string }[];
}

export interface JobTaker {
  hasRoom(): boolean;
  /** There may be a job to take. */
  wake(): void;
}

/** Tells processes when to look for a job. Which job is next is decided by the `jobs` table alone. */
export interface Dispatcher {
  /** `isAlone` is true only when it is certain that no other process is running jobs. */
  listen(taker: JobTaker): Promise<{ isAlone: boolean }>;
  announce(): Promise<void>;
  /** Called once the last job has ended. */
  stop(): Promise<void>;
}

export type InTransaction = <Result>(work: (database: Database) => Promise<Result>) => Promise<Result>;

/** A database, with all that SQLite and PostgreSQL do differently. */
export interface Connection {
  /** For messages. It holds no password. */
  name: string;
  database: Database;
  /** Those that Kysely keeps for migrations are left out. */
  tables(): Promise<TableShape[]>;
  /** Runs one statement while no other process runs one this way. */
  exclusively: InTransaction;
  /** Reads the database as it was at one moment. */
  snapshot: InTransaction;
  openDispatcher(): Promise<Dispatcher>;
}

/** Told of a fault that no caller is waiting for, such as a connection that broke while idle. */
export type FaultListener = (error: unknown) => void;

export interface ColumnRow {
  table: string;
  name: string;
  type: string;
  is_key: number | boolean;
}

export function toShapes(rows: readonly ColumnRow[]): TableShape[] {
  const names = new Set(rows.map(({ table }) => table).filter((table) => !table.startsWith("kysely_")));
  return [...names].sort().map((table) => {
    const columns = rows.filter((row) => row.table === table);
    return {
      name: table,
      key: columns.filter(({ is_key }) => is_key).map(({ name }) => name),
      columns: columns.map(({ name, type }) => ({ name, type: type.toLowerCase() })),
    };
  });
}

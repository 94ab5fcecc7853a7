import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { messageOf, RugError } from "../../engine/errors.ts";
import type { Connection } from "../connection.ts";
import { openExistingFile } from "../dialects/sqlite.ts";
import { copyDatabase } from "./copy.ts";

/** A backup is a SQLite file, whichever database it came from. It appears only once it is whole. */
export async function backUp(source: Connection, path: string): Promise<number> {
  if (existsSync(path)) throw new RugError(`${path} exists. Name a new file.`);
  const draft = `${path}.${process.pid}.partial`;
  try {
    writeFileSync(draft, "", { mode: 0o600, flag: "wx" });
    const target = openExistingFile(draft, "write");
    const rows = await copyDatabase(source, target).finally(() => target.database.destroy());
    renameSync(draft, path);
    return rows;
  } catch (cause) {
    if (existsSync(draft)) rmSync(draft);
    throw explained(cause, `No backup was written to ${path}`);
  }
}

/** `path` is a backup, or the SQLite database of an App that is stopped. */
export async function restore(path: string, target: Connection): Promise<number> {
  if (!existsSync(path)) throw new RugError(`${path} does not exist.`);
  try {
    const source = openExistingFile(path, "read");
    return await copyDatabase(source, target).finally(() => source.database.destroy());
  } catch (cause) {
    throw explained(cause, `Nothing was copied from ${path}`);
  }
}

function explained(cause: unknown, outcome: string): RugError {
  return cause instanceof RugError
    ? cause
    : new RugError(`${outcome}: ${messageOf(cause)}.`, undefined, { cause });
}

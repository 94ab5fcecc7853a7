import { randomUUID } from "node:crypto";
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { messageOf, RugError } from "../errors.ts";
import type { ChangeSet } from "./change-set.ts";
import { asBuffer } from "./encoding.ts";
import { directoryOf } from "./paths.ts";
import type { FileState } from "./source.ts";

/**
 * Applies a change set to a folder. Everything is checked and written aside first, so that a refusal
 * or a full disk changes nothing. A new file replaces one that is there only with `overwrite`.
 */
export async function writeChanges(
  folder: string,
  changes: ChangeSet,
  { overwrite = false } = {},
): Promise<void> {
  const leaving = new Set(changes.flatMap(({ before }) => before?.path ?? []));
  const statsOf = rememberingStats(folder);
  for (const { before, after } of changes) {
    if (before?.mode === "submodule")
      throw new RugError("This is a submodule. Move or remove it with git.", before);
    if (after) assertWritable(statsOf, after.path, leaving, overwrite);
  }
  const staging = join(folder, `.rug-${randomUUID()}`);
  try {
    mkdirSync(staging, { recursive: true });
    for (const [index, { before, after }] of changes.entries()) {
      if (after) stage(join(staging, String(index)), after, before && statsOf(before.path));
    }
    for (const { before, after } of changes) {
      if (before && before.path !== after?.path) remove(folder, before.path);
    }
    for (const directory of new Set(changes.flatMap(({ after }) => (after ? directoryOf(after.path) : []))))
      mkdirSync(join(folder, directory), { recursive: true });
    for (const [index, { after }] of changes.entries()) {
      if (after) renameSync(join(staging, String(index)), join(folder, after.path));
    }
  } catch (error) {
    throw new RugError(`Cannot write to ${folder} (${messageOf(error)}).`, undefined, { cause: error });
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

type StatsOf = (path: string) => Stats | undefined;

/** Thousands of changed files can share a few folders. */
function rememberingStats(folder: string): StatsOf {
  const known = new Map<string, Stats | undefined>();
  return (path) => {
    if (!known.has(path)) known.set(path, lstatSync(join(folder, path), { throwIfNoEntry: false }));
    return known.get(path);
  };
}

/** The Rug could not see ignored files, so one of them may be in the way. */
function assertWritable(
  statsOf: StatsOf,
  path: string,
  leaving: ReadonlySet<string>,
  overwrite: boolean,
): void {
  const segments = path.split("/");
  for (let depth = 1; depth <= segments.length; depth += 1) {
    const part = segments.slice(0, depth).join("/");
    const stats = statsOf(part);
    if (!stats || leaving.has(part)) return;
    if (part !== path && stats.isDirectory()) continue;
    if (part !== path)
      throw new RugError(`Cannot create ${path}, because ${part} is not a folder. Nothing was written.`);
    const isEmptied = stats.isDirectory() && [...leaving].some((old) => old.startsWith(`${path}/`));
    if (isEmptied || (overwrite && !stats.isDirectory())) return;
    throw new RugError(
      `${path} already exists and would be replaced. Move it away and try again. Nothing was written.`,
    );
  }
}

function stage(draft: string, { mode, bytes }: FileState, old: Stats | undefined): void {
  if (mode === "submodule") {
    mkdirSync(draft);
  } else if (mode === "symlink") {
    symlinkSync(asBuffer(bytes), draft);
  } else {
    writeFileSync(draft, bytes);
    const permissions = (old?.isFile() ? old : lstatSync(draft)).mode & 0o777;
    // Whoever may read it may run it.
    const runnable = permissions & 0o100 ? permissions : permissions | ((permissions & 0o444) >> 2);
    chmodSync(draft, mode === "executable" ? runnable : permissions & ~0o111);
  }
}

function remove(folder: string, path: string): void {
  rmSync(join(folder, path), { force: true });
  for (let directory = directoryOf(path); directory !== ""; directory = directoryOf(directory)) {
    const full = join(folder, directory);
    if (!existsSync(full) || readdirSync(full).length > 0) return;
    rmdirSync(full);
  }
}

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
  for (const { before, after } of changes) {
    if (before?.mode === "submodule")
      throw new RugError("This is a submodule. Move or remove it with git.", before);
    if (after) assertWritable(folder, after.path, leaving, overwrite);
  }
  const staging = join(folder, `.rug-${randomUUID()}`);
  try {
    mkdirSync(staging, { recursive: true });
    for (const [index, { before, after }] of changes.entries()) {
      if (after) stage(join(staging, String(index)), after, before && join(folder, before.path));
    }
    for (const { before, after } of changes) {
      if (before && before.path !== after?.path) remove(folder, before.path);
    }
    for (const [index, { after }] of changes.entries()) {
      if (!after) continue;
      mkdirSync(join(folder, directoryOf(after.path)), { recursive: true });
      renameSync(join(staging, String(index)), join(folder, after.path));
    }
  } catch (error) {
    throw new RugError(`Cannot write to ${folder} (${messageOf(error)}).`, undefined, { cause: error });
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/** The Rug could not see ignored files, so one of them may be in the way. */
function assertWritable(
  folder: string,
  path: string,
  leaving: ReadonlySet<string>,
  overwrite: boolean,
): void {
  const segments = path.split("/");
  for (let depth = 1; depth <= segments.length; depth += 1) {
    const part = segments.slice(0, depth).join("/");
    const stats = lstatSync(join(folder, part), { throwIfNoEntry: false });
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

function stage(draft: string, { mode, bytes }: FileState, oldFile: string | undefined): void {
  if (mode === "submodule") {
    mkdirSync(draft);
  } else if (mode === "symlink") {
    symlinkSync(asBuffer(bytes), draft);
  } else {
    writeFileSync(draft, bytes);
    const old = oldFile === undefined ? undefined : lstatSync(oldFile, { throwIfNoEntry: false });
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

import { type ChangeSet, changedPath, type FileChange } from "../project/change-set.ts";
import { sameBytes } from "../project/encoding.ts";
import { comparePaths, foldersAbove } from "../project/paths.ts";
import type { FileState } from "../project/source.ts";
import { type Conflict, conflictIn } from "./conflict.ts";
import { isSameContent, mergeContents, textOf } from "./contents.ts";
import { type Clash, linesOf, type Versions } from "./lines.ts";
import { findMoves, hasSameName } from "./moves.ts";

/** `base` and `theirs` are what two versions of a generator write, and `ours` is the project as it is. */
export interface MergeInput extends Versions<readonly FileState[]> {
  /** Every path in the project. `ours` needs only the files that have the name of a generated one. */
  paths: readonly string[];
}

export interface MergedProject {
  /** To the project. */
  changes: ChangeSet;
  conflicts: Conflict[];
  /** The generator changed these, but the project has deleted them. */
  deleted: string[];
}

export function mergeProject({ paths, ...sides }: MergeInput): MergedProject {
  const [base, ours, theirs] = [byPath(sides.base), byPath(sides.ours), byPath(sides.theirs)];
  const theirMoves = findMoves(absentFrom(theirs, sides.base), absentFrom(base, sides.theirs));
  const teamFiles = absentFrom(theirs, absentFrom(base, sides.ours));
  const ourMoves = findMoves(absentFrom(ours, sides.base), teamFiles, hasSameName);
  const merge = new ProjectMerge(paths);
  const pairs = sides.base.map((file) => {
    const next = theirs.get(file.path) ?? theirMoves.get(file.path);
    const movedAlike = next && ours.get(next.path);
    return { file, next, own: ours.get(file.path) ?? movedAlike ?? ourMoves.get(file.path) };
  });
  // Removals come first, since they may make room.
  for (const { file, next, own } of pairs) if (own && !next) merge.remove(file, own);
  for (const { file, next, own } of pairs) if (next) merge.update(file, next, own);
  const placed = new Set(theirMoves.values());
  for (const file of absentFrom(base, sides.theirs))
    if (!placed.has(file)) merge.add(file, ours.get(file.path));
  return merge.result();
}

class ProjectMerge {
  readonly #changes: FileChange[] = [];
  readonly #conflicts: Conflict[] = [];
  readonly #deleted: string[] = [];
  /** In lower case, since many a file system ignores it. */
  readonly #taken: Set<string>;

  constructor(paths: readonly string[]) {
    this.#taken = new Set(paths.map((path) => path.toLowerCase()));
  }

  remove(base: FileState, ours: FileState): void {
    const isAsGenerated = ours.path === base.path && isSameContent(ours, base);
    if (!isAsGenerated) this.#conflicts.push(conflictIn(ours.path, "removed"));
    else this.#change({ before: ours });
  }

  add(theirs: FileState, ours?: FileState): void {
    if (ours && isSameContent(ours, theirs)) return;
    if (!ours && this.#isFree(theirs.path)) this.#change({ after: theirs });
    else this.#conflicts.push(conflictIn(theirs.path, ours ? "both-added" : "in-the-way", rewriting(theirs)));
  }

  update(base: FileState, theirs: FileState, ours?: FileState): void {
    if (isSameFile(base, theirs)) return;
    if (!ours) {
      this.#deleted.push(theirs.path);
      return;
    }
    const path = this.#placeFor({ base, ours, theirs });
    const merged = mergeContents({ base, ours, theirs });
    const { mode, bytes } = "refusal" in merged ? ours : merged;
    if ("refusal" in merged) this.#conflicts.push(conflictIn(path, merged.refusal, rewriting(theirs)));
    else if (merged.clashes.length > 0) this.#conflicts.push(conflictIn(path, "lines", merged.clashes));
    if (!isSameFile(ours, { path, mode, bytes }))
      this.#change({ before: ours, after: { path, mode, bytes } });
  }

  result(): MergedProject {
    return {
      changes: this.#changes.toSorted((a, b) => comparePaths(changedPath(a), changedPath(b))),
      conflicts: this.#conflicts.toSorted((a, b) => comparePaths(a.path, b.path)),
      deleted: this.#deleted,
    };
  }

  /** Our own move stands. */
  #placeFor({ base, ours, theirs }: Versions<FileState>): string {
    if (ours.path !== base.path || theirs.path === base.path) return ours.path;
    if (this.#isFree(theirs.path, ours.path)) return theirs.path;
    this.#conflicts.push(conflictIn(theirs.path, "in-the-way", rewriting(theirs)));
    return ours.path;
  }

  #isFree(path: string, leaving?: string): boolean {
    const wanted = path.toLowerCase();
    const blocking = new Set([wanted, ...foldersAbove(wanted)]);
    const ignored = leaving?.toLowerCase();
    for (const taken of this.#taken) {
      if (taken !== ignored && (blocking.has(taken) || taken.startsWith(`${wanted}/`))) return false;
    }
    return true;
  }

  #change(change: FileChange): void {
    if (change.before) this.#taken.delete(change.before.path.toLowerCase());
    if (change.after) this.#taken.add(change.after.path.toLowerCase());
    this.#changes.push(change);
  }
}

function byPath(files: readonly FileState[]): Map<string, FileState> {
  return new Map(files.map((file) => [file.path, file]));
}

function absentFrom(others: ReadonlyMap<string, FileState>, files: readonly FileState[]): FileState[] {
  return files.filter(({ path }) => !others.has(path));
}

function isSameFile(a: FileState, b: FileState): boolean {
  return a.path === b.path && a.mode === b.mode && sameBytes(a.bytes, b.bytes);
}

function rewriting(file: FileState): Clash[] {
  const text = textOf(file)?.text;
  return text ? [{ line: 1, from: [], to: linesOf(text) }] : [];
}

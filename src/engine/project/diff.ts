import { lazyModule } from "../lazy-module.ts";
import { type ChangeKind, type ChangeSet, changedPath, changeKind, type FileChange } from "./change-set.ts";
import { decode } from "./encoding.ts";
import type { FileMode, FileState } from "./source.ts";

const diff = lazyModule<typeof import("diff")>("diff");

const GIT_MODES: Record<FileMode, string> = {
  file: "100644",
  executable: "100755",
  symlink: "120000",
  submodule: "160000",
};

/** Diffing is quadratic at worst. Past this many edits, a file is shown as rewritten whole. */
const MOST_EDITS = 2000;
const CONTEXT_LINES = 3;
const NO_NEWLINE = "\\ No newline at end of file";

export interface Hunk {
  oldStart: number;
  oldLines: number;
  newStart: number;
  newLines: number;
  /** Each begins with a space, `+`, `-` or `\`. */
  lines: string[];
}

export interface FileDiff {
  path: string;
  kind: ChangeKind;
  /** The old path of a moved file. */
  from?: string;
  isBinary: boolean;
  added: number;
  removed: number;
  hunks: Hunk[];
}

export function fileDiff(change: FileChange): FileDiff {
  const [before, after] = [change.before, change.after].map((state) => (state ? textOf(state) : ""));
  const isBinary = before === undefined || after === undefined;
  const hunks = isBinary ? [] : hunksBetween(before, after);
  const count = (sign: string): number =>
    hunks.flatMap(({ lines }) => lines).filter((line) => line[0] === sign).length;
  const kind = changeKind(change);
  const from = kind === "moved" ? change.before?.path : undefined;
  return { path: changedPath(change), kind, from, isBinary, added: count("+"), removed: count("-"), hunks };
}

/** For each file, what happened to it and how many lines came and went. */
export function diffStat(changes: ChangeSet): Omit<FileDiff, "hunks">[] {
  return changes.map(fileDiff).map(({ hunks, ...stat }) => stat);
}

/** In git's format. */
export function unifiedDiff(changes: ChangeSet): string {
  const lines = changes.flatMap((change) => [...headerOf(change), ...bodyOf(change)]);
  return lines.map((line) => `${line}\n`).join("");
}

function textOf({ bytes }: FileState): string | undefined {
  const decoded = decode(bytes);
  return decoded && (decoded.encoding.bom ? `\ufeff${decoded.text}` : decoded.text);
}

function hunksBetween(before: string, after: string): Hunk[] {
  const options = { context: CONTEXT_LINES, maxEditLength: MOST_EDITS };
  const isRewrite = before === "" || after === "";
  const patch = isRewrite ? undefined : diff().structuredPatch("", "", before, after, "", "", options);
  if (patch) return patch.hunks;
  if (before === after) return [];
  const [removed, added] = [signedLines("-", before), signedLines("+", after)];
  const size = (lines: string[]): number => lines.filter((line) => line !== NO_NEWLINE).length;
  return [
    {
      oldStart: 1,
      oldLines: size(removed),
      newStart: 1,
      newLines: size(added),
      lines: [...removed, ...added],
    },
  ];
}

function signedLines(sign: string, text: string): string[] {
  if (text === "") return [];
  const lines = text
    .replace(/\n$/, "")
    .split("\n")
    .map((line) => sign + line);
  return text.endsWith("\n") ? lines : [...lines, NO_NEWLINE];
}

function headerOf(change: FileChange): string[] {
  const { before, after } = change;
  const path = changedPath(change);
  const header = [`diff --git a/${before?.path ?? path} b/${path}`];
  if (!before) return [...header, `new file mode ${GIT_MODES[after.mode]}`];
  if (!after) return [...header, `deleted file mode ${GIT_MODES[before.mode]}`];
  if (before.mode !== after.mode)
    header.push(`old mode ${GIT_MODES[before.mode]}`, `new mode ${GIT_MODES[after.mode]}`);
  if (before.path !== after.path) header.push(`rename from ${before.path}`, `rename to ${after.path}`);
  return header;
}

function bodyOf(change: FileChange): string[] {
  const { isBinary, hunks } = fileDiff(change);
  const from = change.before ? `a/${change.before.path}` : "/dev/null";
  const to = change.after ? `b/${change.after.path}` : "/dev/null";
  if (isBinary) return [`Binary files ${from} and ${to} differ`];
  if (hunks.length === 0) return [];
  const range = (start: number, size: number): string => `${size === 0 ? start - 1 : start},${size}`;
  const body = hunks.flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
  return [`--- ${from}`, `+++ ${to}`, ...body];
}

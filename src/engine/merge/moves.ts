import { sameBytes } from "../project/encoding.ts";
import { baseName } from "../project/paths.ts";
import type { FileState } from "../project/source.ts";
import { textOf } from "./contents.ts";
import { linesOf } from "./lines.ts";

/** As in git. */
const LEAST_LIKENESS = 0.5;

interface Candidate {
  file: FileState;
  lines: Set<string>;
}

/** For each file that is gone, by its path, the new one that it most likely became. */
export function findMoves(
  gone: readonly FileState[],
  added: readonly FileState[],
  mayBecome: (from: string, to: string) => boolean = () => true,
): Map<string, FileState> {
  const targets = added.map(candidateOf);
  const pairs = gone.map(candidateOf).flatMap((from) =>
    targets.flatMap((to) => {
      const score = mayBecome(from.file.path, to.file.path) ? likeness(from, to) : 0;
      const rank = score + Number(hasSameName(from.file.path, to.file.path));
      return score >= LEAST_LIKENESS ? [{ from: from.file, to: to.file, rank }] : [];
    }),
  );
  const moves = new Map<string, FileState>();
  const taken = new Set<FileState>();
  for (const { from, to } of pairs.sort((a, b) => b.rank - a.rank)) {
    if (moves.has(from.path) || taken.has(to)) continue;
    moves.set(from.path, to);
    taken.add(to);
  }
  return moves;
}

export function hasSameName(a: string, b: string): boolean {
  return baseName(a) === baseName(b);
}

function candidateOf(file: FileState): Candidate {
  // Brackets and blank lines would make any two short files alike.
  const lines = linesOf(textOf(file)?.text ?? "").filter((line) => /[\p{L}\d]/u.test(line));
  return { file, lines: new Set(lines.map((line) => line.trim())) };
}

function likeness(a: Candidate, b: Candidate): number {
  if (a.file.bytes.length > 0 && sameBytes(a.file.bytes, b.file.bytes)) return 1;
  const shared = [...a.lines].filter((line) => b.lines.has(line)).length;
  return shared / Math.max(a.lines.size, b.lines.size, 1);
}

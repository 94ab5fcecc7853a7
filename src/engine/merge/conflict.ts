import type { Clash } from "./lines.ts";

const REASONS = {
  lines: "The generator changed lines that were edited here too.",
  "both-added": "The generator now writes this file, but another is there already.",
  removed: "The generator no longer writes this file, but it was edited here.",
  "not-text": "It changed both here and in the generator, and cannot be merged line by line.",
  encoding: "Its encoding cannot hold the generator's new text.",
  "in-the-way": "The generator wants a file here, but a file or folder of the project is in the way.",
};

/** Something that the generator wanted and did not get. The project's own version stands. */
export interface Conflict {
  path: string;
  kind: keyof typeof REASONS;
  /** A whole sentence. */
  reason: string;
  /** As the hunks of a diff. Empty where there are no lines to show. */
  wanted: string;
}

export function conflictIn(path: string, kind: Conflict["kind"], clashes: readonly Clash[] = []): Conflict {
  const hunks = clashes.flatMap(({ line, from, to }) => [
    `@@ line ${line} @@`,
    ...from.map((text) => `-${text}`),
    ...to.map((text) => `+${text}`),
  ]);
  return { path, kind, reason: REASONS[kind], wanted: hunks.join("\n") };
}

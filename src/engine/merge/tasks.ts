// Diffing is quadratic at worst, so it runs on a worker thread, under its deadline.
import type { SyntaxCheck } from "../operations/result.ts";
import { checkSyntax } from "../operations/syntax-check.ts";
import { asBuffer } from "../project/encoding.ts";
import { ProjectFiles } from "../project/project-files.ts";
import { blockingMemorySource } from "../project/source.ts";
import { mapVersions, mergeLines, type Versions } from "./lines.ts";
import { type MergedProject, type MergeInput, mergeProject } from "./project-merge.ts";

export type CheckedMerge = MergedProject & { syntax: SyntaxCheck[] };

/** `contained`: merging theirs would change nothing in ours. */
export type Mergeability = "conflicting" | "clean" | "contained";

export function mergeTask(input: MergeInput): CheckedMerge {
  const merged = mergeProject(input);
  const written = merged.changes.flatMap(({ after }) => after ?? []);
  const files = new ProjectFiles(blockingMemorySource("merged", written));
  return { ...merged, syntax: checkSyntax(files, merged.changes) };
}

/** Judges as git does: by bytes, and without merging what has a NUL in it. */
export function mergeabilityTask(files: readonly Versions<Uint8Array>[]): Mergeability[] {
  return files.map((versions) => {
    const texts = mapVersions(versions, (bytes) => asBuffer(bytes).toString("latin1"));
    if (Object.values(texts).some((text) => text.includes("\0"))) return "conflicting";
    const { lines, clashes } = mergeLines(mapVersions(texts, (text) => text.match(/[^\n]*\n|[^\n]+/g) ?? []));
    if (clashes.length > 0) return "conflicting";
    return lines.join("") === texts.ours ? "contained" : "clean";
  });
}

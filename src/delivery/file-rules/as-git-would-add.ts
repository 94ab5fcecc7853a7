import { RugError } from "../../engine/errors.ts";
import { MEGABYTE } from "../../engine/limits.ts";
import type { RunResult } from "../../engine/operations/result.ts";
import { changedPath, type FileChange } from "../../engine/project/change-set.ts";
import { asBuffer } from "../../engine/project/encoding.ts";
import type { FileState, ProjectSource } from "../../engine/project/source.ts";
import { isLfsPointer } from "../../engine/project/text-content.ts";
import type { Attributes } from "./attributes.ts";
import { FileRules } from "./file-rules.ts";

const GITHUB_FILE_MEGABYTES = 100;
const MOST_NAMED = 5;

/**
 * A run's result as `git add` would stage it in a checkout of `base`: without the new files that are
 * ignored, and with the line endings that git stores. A file that cannot be pushed is refused by name.
 */
export async function asGitWouldAdd(result: RunResult, base: ProjectSource): Promise<RunResult> {
  const rules = await FileRules.read(base, result.changes);
  const leftOut = new Set(result.changes.filter(({ before, after }) => !before && rules.ignores(after.path)));
  const changes = result.changes
    .filter((change) => !leftOut.has(change))
    .map((change) => staged(change, rules));
  if (leftOut.size === 0) return { ...result, changes };
  const paths = [...leftOut].map(changedPath);
  const names = paths.slice(0, MOST_NAMED).map((path) => `\`${path}\``);
  const more = paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : "";
  const note = `Left out ${names.join(", ")}${more}, which \`.gitignore\` ignores`;
  if (changes.length === 0)
    return { ...result, outcome: "no-change", changes, reason: note, checks: undefined };
  const checks = result.checks && {
    ...result.checks,
    syntax: result.checks.syntax.filter(({ path }) => !paths.includes(path)),
  };
  return { ...result, changes, checks, notes: [note, ...result.notes] };
}

function staged(change: FileChange, rules: FileRules): FileChange {
  const { before, after } = change;
  if (!after || after.mode === "symlink" || after.mode === "submodule") return change;
  const attributes = rules.attributesOf(after.path);
  refuseUnpushable(after, attributes, before && rules.attributesOf(before.path));
  // A file that is there already keeps its endings, or the diff would show every line.
  if (before || !isStoredWithLf(after, attributes)) return change;
  const text = asBuffer(after.bytes).toString("latin1").replaceAll("\r\n", "\n");
  return { after: { ...after, bytes: Buffer.from(text, "latin1") } };
}

function refuseUnpushable({ path, bytes }: FileState, { filter }: Attributes, earlier?: Attributes): void {
  const isPointer = isLfsPointer(bytes);
  if (filter === "lfs" ? !isPointer && bytes.length > 0 : isPointer && earlier?.filter === "lfs") {
    throw new RugError(
      "`.gitattributes` keeps this file in Git LFS, which Rug can neither read nor write. Change it in a checkout.",
      { path },
    );
  }
  if (bytes.length > GITHUB_FILE_MEGABYTES * MEGABYTE) {
    throw new RugError(`GitHub takes no file above ${GITHUB_FILE_MEGABYTES} MB. Make it smaller.`, { path });
  }
}

/** Also with `eol=crlf`, which only says how a checkout writes the file. */
function isStoredWithLf({ bytes }: FileState, { text, eol }: Attributes): boolean {
  if (text !== "auto") return text === true || (text === undefined && typeof eol === "string");
  return !(bytes.includes(0) || /\r(?!\n)/.test(asBuffer(bytes).toString("latin1")));
}

import { sameBytes } from "../project/encoding.ts";
import type { FileState } from "../project/source.ts";
import { isLfsPointer, readTextContent, saveTextContent, type TextContent } from "../project/text-content.ts";
import { type Clash, mapVersions, mergeText, mergeValue, type Versions } from "./lines.ts";

export type MergedContent =
  (Pick<FileState, "mode" | "bytes"> & { clashes: Clash[] }) | { refusal: "not-text" | "encoding" };

/** Undefined for what has no lines: a binary, a link, a submodule, or a file kept in Git LFS. */
export function textOf({ mode, bytes }: FileState): TextContent | undefined {
  return isRegular({ mode }) && !isLfsPointer(bytes) ? readTextContent(bytes) : undefined;
}

function isRegular({ mode }: Pick<FileState, "mode">): boolean {
  return mode === "file" || mode === "executable";
}

/** Saving a file with other line endings or in another encoding, as git and editors do, is no edit. */
export function isSameContent(a: FileState, b: FileState): boolean {
  if (isRegular(a) !== isRegular(b)) return false;
  if (sameBytes(a.bytes, b.bytes)) return true;
  const text = textOf(a)?.text;
  return text !== undefined && text === textOf(b)?.text;
}

/** An edited file keeps our encoding and line endings. */
export function mergeContents(files: Versions<FileState>): MergedContent {
  const { base, ours, theirs } = files;
  const mode = mergeValue(mapVersions(files, (file) => file.mode));
  const isUntouched = isRegular(ours) === isRegular(base) && sameBytes(ours.bytes, base.bytes);
  if (isUntouched) {
    return { mode: isRegular(theirs) ? mode : theirs.mode, bytes: theirs.bytes, clashes: [] };
  }
  if (isSameContent(theirs, base) || isSameContent(theirs, ours))
    return { mode, bytes: ours.bytes, clashes: [] };

  const contents = mapVersions(files, textOf);
  if (!(contents.base && contents.ours && contents.theirs)) return { refusal: "not-text" };
  const { text, clashes } = mergeText(
    mapVersions(contents as Versions<TextContent>, (content) => content.text),
  );
  if (text === contents.ours.text) return { mode, bytes: ours.bytes, clashes };
  const bytes = saveTextContent({ ...contents.ours, text });
  const isLossy = contents.ours.encoding.charset === "latin1" && /[\u0100-\u{10ffff}]/u.test(text);
  return isLossy ? { refusal: "encoding" } : { mode, bytes, clashes };
}

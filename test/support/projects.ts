import { changedPath } from "../../src/engine/project/change-set.ts";
import { ProjectFiles } from "../../src/engine/project/project-files.ts";
import { blockingMemorySource, memorySource } from "../../src/engine/project/source.ts";

/** Files are written as `{ path: text | bytes | { mode, content } }`. */
export function fileStates(files) {
  return Object.entries(files).map(([path, file]) => ({
    path,
    mode: file.mode ?? "file",
    bytes: Buffer.from(file.content ?? file),
  }));
}

export function sourceOf(files, name = "shop") {
  return memorySource(name, fileStates(files));
}

export function projectOf(files, name = "shop") {
  return new ProjectFiles(blockingMemorySource(name, fileStates(files)));
}

/** A change set as `{ path: new text }`, with null for a deleted file. */
export function changedTexts(changes) {
  return Object.fromEntries(
    changes.map((change) => [
      changedPath(change),
      change.after ? Buffer.from(change.after.bytes).toString() : null,
    ]),
  );
}

/** The ways in which people really save a text file. */
export const RESAVINGS = {
  "a BOM": (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE and CRLF": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le").swap16(),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
};

/** For fast-check: the same cases on every run. */
export const SEEDED = { seed: 20170401, numRuns: 200 };

import { indentAt, lineEnd, lineStart } from "../../project/indentation.ts";
import { insertAt } from "../../project/line-edits.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import type { TextEdit } from "../../project/text-edit.ts";
import { type Entry, parseProperties } from "./parse.ts";

const CONDITION = /^spring\.(config\.activate\.|profiles$)/;
const ESCAPES: Record<string, string> = { "\t": "\\t", "\n": "\\n", "\r": "\\r", "\f": "\\f" };

/** The entry in force: the last, preferring the documents that hold under every Spring profile. */
export function findEntry(file: ProjectFile, key: string): Entry | undefined {
  const entries = file.parsed(parseProperties);
  const hasKey = (entry: Entry): boolean => entry.key === key;
  return unconditional(entries).findLast(hasKey) ?? entries.findLast(hasKey);
}

export function setEntry(file: ProjectFile, key: string, value: string): void {
  const entries = file.parsed(parseProperties);
  const general = CONDITION.test(key) ? entries : unconditional(entries);
  const hasGeneralPart = general.length > 0 || entries[0]?.document !== 0;
  const usable = hasGeneralPart ? general : entries;
  const entry = usable.findLast((entry) => entry.key === key);
  if (entry?.value === value) return;
  file.edit([entry ? update(file, entry, value) : addition(file, usable, key, value)], parseProperties);
}

export function removeEntries(file: ProjectFile, key: string): void {
  const { text } = file;
  const removals = file
    .parsed(parseProperties)
    .filter((entry) => entry.key === key)
    .map(({ start, end }) => ({
      start: start - blanksBefore(text, start),
      end: Math.min(end + 1, text.length),
      text: "",
    }));
  file.edit(removals, parseProperties);
}

function blanksBefore(text: string, offset: number): number {
  const before = text.slice(lineStart(text, offset), offset);
  return before.length - before.replace(/[ \t\f]+$/, "").length;
}

function unconditional(entries: readonly Entry[]): Entry[] {
  const conditional = new Set(
    entries.filter(({ key }) => CONDITION.test(key)).map(({ document }) => document),
  );
  return entries.filter(({ document }) => !conditional.has(document));
}

function update(file: ProjectFile, { separator, valueStart, end }: Entry, value: string): TextEdit {
  // `key =` has lost its last space to an editor.
  const padding = /^ +[=:]$/.test(separator) && valueStart === end ? " " : "";
  const text = (separator === "" ? "=" : padding) + escapeValue(file, value, separator || "=");
  return { start: valueStart, end, text };
}

function addition(file: ProjectFile, entries: readonly Entry[], key: string, value: string): TextEdit {
  const { text } = file;
  const first = entries.filter(({ document }) => document === entries[0]?.document);
  const kin = closestKin(first, key);
  const separator = separatorLike(kin ? [...entries, kin] : entries);
  const line = escapeKey(file, key) + (key === "" ? "=" : separator) + escapeValue(file, value, separator);
  const last = first.at(-1);
  const hasMoreDocuments = /^[#!]---\s*$/m.test(text.slice(last?.end));
  const previous = kin ?? (hasMoreDocuments || last?.end === text.length ? last : undefined);
  if (previous) {
    const continues = /(?<!\\)(\\\\)*\\$/.test(text.slice(previous.start, previous.end));
    return insertAt(previous.end, `${continues ? "\n\n" : "\n"}${indentAt(text, previous.start)}${line}`);
  }
  if (hasMoreDocuments) return insertAt(text.search(/^[#!]---\s*$/m), `${line}\n`);
  if (text.trim() === "") return insertAt(0, text.startsWith("\n") ? line : `${line}\n`);
  const isSectioned = /\n\n#/.test(text.slice(first[0]?.start, last?.end)) && last !== undefined;
  const end = lineEnd(text, Math.max(text.trimEnd().length, last?.end ?? 0));
  return insertAt(end, `${isSectioned ? "\n\n" : "\n"}${line}`);
}

/** The last entry that shares the longest prefix. `spring.` alone is too common to make kin. */
function closestKin(entries: readonly Entry[], key: string): Entry | undefined {
  const parts = key.split(".");
  for (let length = parts.length - 1; length >= (parts[0] === "spring" ? 2 : 1); length -= 1) {
    const prefix = `${parts.slice(0, length).join(".")}.`;
    const kin = entries.findLast((entry) => entry.key.startsWith(prefix));
    if (kin) return kin;
  }
  return undefined;
}

/** That of the last entry with a value, less any alignment. */
function separatorLike(entries: readonly Entry[]): string {
  const model = entries.findLast(({ value, separator }) => value !== "" && !separator.includes("\\"));
  return model?.separator.replace(/[ \t\f]+/g, " ") ?? "=";
}

function escapeKey(file: ProjectFile, key: string): string {
  return escapeText(file, key).replace(/[ =:]|^[#!]/g, "\\$&");
}

function escapeValue(file: ProjectFile, value: string, separator: string): string {
  return escapeText(file, value).replace(/[=:]/.test(separator) ? /^ / : /^[ =:]/, "\\$&");
}

/** Nothing says whether an ASCII file is read as UTF-8 or as Latin-1, and `\u` escapes are right in both. */
function escapeText(file: ProjectFile, text: string): string {
  const held = file.encoding.charset === "latin1" ? /[^ -~\xa0-\xff]/g : /[^ -~\xa0-\uffff]/g;
  const foreign = /[\x80-\uffff]/.test(file.text) ? held : /[^ -~]/g;
  const unicode = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text
    .replaceAll("\\", "\\\\")
    .replace(foreign, (character) => ESCAPES[character] ?? unicode(character));
}

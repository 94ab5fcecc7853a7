import { RugError } from "../../errors.ts";
import { toLf } from "../../project/line-endings.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import { editBetween, type TextEdit } from "../../project/text-edit.ts";
import { replacementEdits } from "../../regex/replacement.ts";

// Rugs search and replace across whole trees, so a file that holds no text has no match and is no error.

export function containsText(file: ProjectFile, text: string): boolean {
  return file.isText && file.text.includes(toLf(text));
}

export function matchesIn(file: ProjectFile, regex: RegExp): string[] {
  return file.isText ? Array.from(file.text.matchAll(regex), ([match]) => match) : [];
}

export function replaceLiteral(file: ProjectFile, literal: string, replacement: string): void {
  assertSearchable(literal, replacement);
  if (!file.isText || literal === replacement) return;
  const sought = toLf(literal);
  const edits: TextEdit[] = [];
  for (let at = file.text.indexOf(sought); at !== -1; at = file.text.indexOf(sought, at + sought.length)) {
    edits.push({ start: at, end: at + sought.length, text: replacement });
  }
  applyNarrowly(file, edits);
}

export function replaceMatches(file: ProjectFile, regex: RegExp, replacement: string): void {
  if (file.isText) applyNarrowly(file, replacementEdits(file.text, regex, replacement));
}

export function assertSearchable(literal: string, replacement: string): void {
  if (literal !== "" || replacement === "") return;
  throw new RugError(
    `The text to replace is empty, which would put "${replacement}" between all characters. Check where it comes from.`,
  );
}

/** Leaves out what each match keeps at its ends, so that nodes found earlier in that text stay valid. */
function applyNarrowly(file: ProjectFile, edits: readonly TextEdit[]): void {
  file.edit(
    edits.map(({ start, end, text }) => {
      const inner = editBetween(file.text.slice(start, end), toLf(text));
      return { start: start + inner.start, end: start + inner.end, text: inner.text };
    }),
  );
}

import { indentAt, lineEnd, lineStart } from "./indentation.ts";
import type { Range, TextEdit } from "./text-edit.ts";

const ONLY_COMMENTS = /^\s*(?:\/\*(?:(?!\*\/).)*\*\/\s*)*(?:\/\/.*)?$/s;

export function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStart(text, offset), offset).trim() === "";
}

/** Comments may follow. */
export function endsLine(text: string, offset: number): boolean {
  return ONLY_COMMENTS.test(text.slice(offset, lineEnd(text, offset)));
}

export function insertAt(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

/** `gap` is one newline, or two for a blank line between them. */
export function lineBefore(text: string, { start }: Range, line: string, gap = "\n"): TextEdit {
  return insertAt(start, line + gap + indentAt(text, start));
}

/** A comment at the end of the neighbour's line stays there. */
export function lineAfter(text: string, { start, end }: Range, line: string, gap = "\n"): TextEdit {
  return insertAt(endsLine(text, end) ? lineEnd(text, end) : end, gap + indentAt(text, start) + line);
}

/** Takes the lines too when nothing else is on them, and leaves no doubled blank line. */
export function removal(text: string, { start, end }: Range): TextEdit {
  const rest = text.slice(end, lineEnd(text, end));
  if (!startsLine(text, start)) {
    if (rest.trim() === "") return { start: text.slice(0, start).trimEnd().length, end, text: "" };
  } else if (endsLine(text, end)) {
    return removalOfLines(text, lineStart(text, start), Math.min(text.length, end + rest.length + 1));
  }
  return { start, end: end + rest.length - rest.trimStart().length, text: "" };
}

function removalOfLines(text: string, start: number, end: number): TextEdit {
  const followsBlank = start === 0 || startsLine(text, start - 1);
  const next = lineEnd(text, end);
  const precedesBlank = next < text.length && startsLine(text, next);
  return { start, end: followsBlank && precedesBlank ? next + 1 : end, text: "" };
}

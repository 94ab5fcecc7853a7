import { ANY, type CharSet, complement, rangesOf, toSource } from "./char-set.ts";
import { shorthandClass, VERTICAL_SPACE } from "./named-classes.ts";
import type { PatternReader } from "./pattern-reader.ts";

const NOT_INSIDE_CRLF = "(?!(?<=\\r)\\n)";

/** The source for a token whose meaning depends on lines or words, if one comes next. */
export function readAnchor(reader: PatternReader): string | undefined {
  const token = reader.take(/[.^$]|\\[AzZbBR]/y)?.[0];
  if (token === undefined) return undefined;
  // The result never has JavaScript's `m` flag, so its `^` and `$` are the ends of the text.
  const terminator = toSource(terminators(reader));
  const whole = reader.has("d") ? "" : NOT_INSIDE_CRLF;
  const lastLineEnd = `${whole}(?=(?:${reader.has("d") ? "" : "\\r\\n|"}${terminator})?$)`;
  switch (token) {
    case ".":
      return toSource(reader.has("s") ? ANY : complement(terminators(reader)));
    case "^":
      return reader.has("m") ? `(?:^|(?<=${terminator}))${whole}(?!$)` : "^";
    case "$":
      return reader.has("m") ? `${whole}(?=${terminator}|$)` : lastLineEnd;
    case "\\A":
      return "^";
    case "\\z":
      return "$";
    case "\\Z":
      return lastLineEnd;
    case "\\R":
      return `(?:\\r\\n|${toSource(VERTICAL_SPACE)})`;
    default:
      return reader.has("U") ? unicodeBoundary(token) : token;
  }
}

function terminators(reader: PatternReader): CharSet {
  return rangesOf(reader.has("d") ? "\n\n" : "\n\n\r\r\x85\x85\u2028\u2029");
}

function unicodeBoundary(token: string): string {
  const word = toSource(shorthandClass("w", true));
  return `(?${token === "\\b" ? "=" : "!"}(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
}

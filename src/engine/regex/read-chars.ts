import {
  type CharSet,
  codePoint,
  complement,
  intersection,
  rangesOf,
  union,
  withBothCases,
} from "./char-set.ts";
import { namedClass, shorthandClass, unicodeClass } from "./named-classes.ts";
import type { PatternReader } from "./pattern-reader.ts";

const CONTROLS: Record<string, number> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };

export const ASCII_LETTERS = rangesOf("azAZ");

/** One position's worth of characters: a literal, an escape or a bracketed class. */
export function readChars(reader: PatternReader): CharSet {
  if (reader.take(/\[/y)) return reader.nested(() => readBrackets(reader));
  return readNamedClass(reader) ?? literal(reader, readCodePoint(reader));
}

/** The characters between `\Q` and `\E`, if they come next. */
export function readQuotation(reader: PatternReader): CharSet[] | undefined {
  const quoted = reader.take(/\\Q(.*?)(?:\\E|$)/sy)?.[1];
  return quoted === undefined ? undefined : Array.from(quoted, (char) => literal(reader, codePoint(char)));
}

function literal(reader: PatternReader, first: number, last: number = first): CharSet {
  return folded(reader, [[first, last]]);
}

// Node 20 cannot ignore case in part of a pattern, so both cases are spelled out.
function folded(reader: PatternReader, set: CharSet, isUnicodeClass = false): CharSet {
  if (!reader.has("i")) return set;
  const beyondAscii = isUnicodeClass || reader.has("u") || reader.has("U");
  return withBothCases(set, beyondAscii ? unicodeClass("\\p{Changes_When_Casemapped}") : ASCII_LETTERS);
}

function readBrackets(reader: PatternReader): CharSet {
  const start = reader.offset - 1;
  const negated = reader.take(/\^/y);
  const operands: CharSet[][] = [[]];
  // A `]` that comes first is a literal.
  for (let first = true; ; first = false) {
    reader.skipFiller();
    if (reader.take(/$/y))
      throw reader.error('this "[" is never closed. Write \\[ to match a bracket', start);
    if (!first && reader.take(/]/y)) break;
    if (reader.take(/&&/y)) operands.push([]);
    else operands.at(-1)?.push(readBracketItem(reader));
  }
  const sets = operands.filter((items) => items.length > 0).map((items) => union(items.flat()));
  const set = sets.length === 0 ? [] : sets.reduce(intersection);
  return negated ? complement(set) : set;
}

function readBracketItem(reader: PatternReader): CharSet {
  if (reader.take(/(?=\[)/y)) return readChars(reader);
  const several = readQuotation(reader)?.flat() ?? readNamedClass(reader);
  if (several) return several;
  const start = reader.offset;
  const first = readCodePoint(reader);
  const last = reader.take(/-(?=[^[\]])/y) ? readCodePoint(reader) : first;
  if (last < first) throw reader.error("this range runs backwards. Write \\- to match a hyphen", start);
  return literal(reader, first, last);
}

function readNamedClass(reader: PatternReader): CharSet | undefined {
  const start = reader.offset;
  const found = reader.take(/\\(?:([dswhv])|(p)(?:\{([^}]*)\}|([a-z])))/iy);
  if (!found) return undefined;
  const [written, shorthand, p, longName, shortName] = found;
  const set = shorthand
    ? shorthandClass(shorthand.toLowerCase(), reader.has("U"))
    : namedClass((longName ?? shortName) as string, reader.has("U"));
  if (!set) throw reader.error(`${written} is not a POSIX class, Unicode category or script`, start);
  const matched = shorthand
    ? set
    : folded(
        reader,
        set,
        set.some(([, last]) => last > 0x7f),
      );
  return /[A-Z]/.test((shorthand ?? p) as string) ? complement(matched) : matched;
}

function readCodePoint(reader: PatternReader): number {
  const start = reader.offset;
  const plain = reader.take(/[^\\]|\\([^a-zA-Z\d])/uy);
  if (plain) return codePoint(plain[1] ?? plain[0]);
  const point = readCodedCharacter(reader);
  if (point !== undefined && point <= 0x10ffff) return point;
  const written = reader.pattern.slice(start, start + 2);
  throw reader.error(`${written} is not a supported escape here. Write \\\\ to match a backslash`, start);
}

function readCodedCharacter(reader: PatternReader): number | undefined {
  const hex = (digits = ""): number => Number.parseInt(digits, 16);
  const pair = reader.take(/\\u([dD][89abAB]\p{AHex}{2})\\u([dD][c-fC-F]\p{AHex}{2})/uy);
  if (pair) return codePoint(String.fromCharCode(hex(pair[1]), hex(pair[2])));
  const coded = reader.take(/\\(?:x(\p{AHex}{2})|x\{(\p{AHex}+)\}|u(\p{AHex}{4}))/uy);
  if (coded) return hex(coded[1] ?? coded[2] ?? coded[3]);
  const [, octal, control, letter] = reader.take(/\\(?:0([0-3]?[0-7]{1,2})|c(.)|([tnfrae]))/y) ?? [];
  if (octal) return Number.parseInt(octal, 8);
  if (control) return codePoint(control) ^ 64;
  return letter ? CONTROLS[letter] : undefined;
}

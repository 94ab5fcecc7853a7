import { ANY, type CharSet, codePoint, rangesOf, union } from "./char-set.ts";

/** Each class as ASCII ranges, then as the body of a JavaScript class for Java's `U` flag. */
const POSIX = new Map<string, [ascii: string, unicode: string]>([
  ["lower", ["az", "\\p{Lowercase}"]],
  ["upper", ["AZ", "\\p{Uppercase}"]],
  ["ascii", ["\0\x7f", "\\p{ASCII}"]],
  ["alpha", ["azAZ", "\\p{Alphabetic}"]],
  ["digit", ["09", "\\p{Nd}"]],
  ["alnum", ["azAZ09", "\\p{Alphabetic}\\p{Nd}"]],
  ["punct", ["!/:@[`{~", "\\p{P}"]],
  ["graph", ["!~", "^\\p{White_Space}\\p{Cc}\\p{Cs}\\p{Cn}"]],
  ["print", [" ~", "^\\p{Zl}\\p{Zp}\\p{Cc}\\p{Cs}\\p{Cn}"]],
  ["blank", ["\t\t  ", "\\t\\p{Zs}"]],
  ["cntrl", ["\0\x1f\x7f\x7f", "\\p{Cc}"]],
  ["xdigit", ["09afAF", "\\p{Nd}\\p{Hex_Digit}"]],
  ["space", ["\t\r  ", "\\p{White_Space}"]],
  ["word", ["azAZ09__", "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}"]],
]);

/** Java's own names, without their `java` or `Is`, that JavaScript spells differently. */
const JAVA_NAMES = new Map([
  ["lowercase", "\\p{Lowercase}"],
  ["uppercase", "\\p{Uppercase}"],
  ["titlecase", "\\p{Lt}"],
  ["whitespace", "\\p{White_Space}"],
  ["hexdigit", "\\p{Nd}\\p{Hex_Digit}"],
  ["letterordigit", "\\p{L}\\p{Nd}"],
  ["javaidentifierstart", "\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}"],
  ["javaidentifierpart", "\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}\\p{Nd}\\p{Mc}\\p{Mn}\\p{Cf}"],
]);

const SHORTHANDS: Record<string, string> = { d: "digit", s: "space", w: "word" };
const HORIZONTAL_SPACE = rangesOf(
  "\t\t  \xa0\xa0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000",
);

export const VERTICAL_SPACE = rangesOf("\n\r\x85\x85\u2028\u2029");

/** `\d`, `\s`, `\w`, `\h` or `\v`, by its letter. */
export function shorthandClass(letter: string, unicode: boolean): CharSet {
  if (letter === "h") return HORIZONTAL_SPACE;
  if (letter === "v") return VERTICAL_SPACE;
  return namedClass(SHORTHANDS[letter] as string, unicode) as CharSet;
}

/** What `\p{name}` matches; undefined for an unknown name. */
export function namedClass(name: string, unicode: boolean): CharSet | undefined {
  if (name === "all") return ANY;
  const bare = name.replace(/^(Is|java|(sc|script|gc|general_category)=)/, "");
  const posix = POSIX.get(bare.toLowerCase());
  if (posix) return unicode || bare !== name ? unicodeClass(posix[1]) : rangesOf(posix[0]);
  const renamed = JAVA_NAMES.get(bare.toLowerCase());
  if (renamed) return unicodeClass(renamed);
  if (!/^\w+$/.test(bare)) return undefined;
  const capitalized = bare.toLowerCase().replace(/(^|_)./g, (start) => start.toUpperCase());
  const body = [`\\p{${bare}}`, `\\p{${capitalized}}`, `\\p{sc=${capitalized}}`].find(isKnownToJavaScript);
  return body === undefined ? undefined : unicodeClass(body);
}

const scanned = new Map<string, CharSet>();

/** The members of a JavaScript class. Ranges can be intersected and case-folded, which `\p` cannot. */
export function unicodeClass(body: string): CharSet {
  const known = scanned.get(body);
  if (known) return known;
  const pattern = new RegExp(`[${body}]+`, "gu");
  const runs: [number, number][] = [];
  for (const block of everyCharacter()) {
    for (const [run] of block.matchAll(pattern)) {
      runs.push([codePoint(run), codePoint([...run.slice(-2)].at(-1) as string)]);
    }
  }
  scanned.set(body, union(runs));
  return scanned.get(body) as CharSet;
}

/** In blocks so short that leading and trailing surrogates never share one, where they would pair up. */
function* everyCharacter(): Generator<string> {
  const points = new Array<number>(0x400);
  for (let first = 0; first <= 0x10ffff; first += points.length) {
    for (let index = 0; index < points.length; index += 1) points[index] = first + index;
    yield String.fromCodePoint(...points);
  }
}

function isKnownToJavaScript(body: string): boolean {
  try {
    return new RegExp(body, "u").unicode;
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
}

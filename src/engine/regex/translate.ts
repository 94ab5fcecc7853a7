import { readAnchor } from "./anchors.ts";
import { type CharSet, toSource, withBothCases } from "./char-set.ts";
import { atomicSource, visibleGroups } from "./hidden-groups.ts";
import { PatternReader } from "./pattern-reader.ts";
import { ASCII_LETTERS, readChars, readQuotation } from "./read-chars.ts";

export interface Translation {
  /** For JavaScript's `u` flag. */
  source: string;
  /** Whether it also needs the `i` flag. */
  ignoreCase: boolean;
}

export function translate(pattern: string, flags: string): Translation {
  return new Translator(new PatternReader(pattern, flags)).translate();
}

class Translator {
  readonly #groupNames = new Set<string>();
  #groups = 0;
  #atomicGroups = 0;
  #lookingBehind = false;
  #mindsCase = false;
  #caselessReference: number | undefined;

  constructor(readonly reader: PatternReader) {}

  translate(): Translation {
    const source = this.#alternatives();
    if (!this.reader.take(/$/y)) throw this.reader.error('this ")" closes nothing. Write \\) to match one');
    const ignoreCase = this.#caselessReference !== undefined;
    if (ignoreCase && this.#mindsCase) {
      const reason = "a back reference can ignore case only if the whole pattern does. Put (?i) first";
      throw this.reader.error(reason, this.#caselessReference);
    }
    const groups = visibleGroups(source);
    const renumbered = source.replace(/\\k<(\d+)>/g, (_, number) =>
      number in groups ? `(?:\\${groups[number]})` : "[]",
    );
    return { source: renumbered, ignoreCase };
  }

  #alternatives(): string {
    let source = "";
    for (;;) {
      this.reader.skipFiller();
      if (this.reader.take(/(?=\)|$)/y)) return source;
      if (this.reader.take(/\|/y)) source += "|";
      else if (!this.#readFlags(/\(\?([idmsuxU]*)(?:-([idmsuxU]*))?\)/y)) source += this.#term();
    }
  }

  #readFlags(token: RegExp): boolean {
    const found = this.reader.take(token);
    if (!found) return false;
    const [, on, off = ""] = found;
    this.reader.flags = [...`${this.reader.flags}${on}`].filter((flag) => !off.includes(flag)).join("");
    return true;
  }

  #term(): string {
    const atoms = readQuotation(this.reader)?.map((set) => this.#chars(set)) ?? [this.#atom()];
    const last = this.#repeated(atoms.pop() ?? "");
    return atoms.join("") + last;
  }

  #repeated(atom: string): string {
    this.reader.skipFiller();
    const start = this.reader.offset;
    const found = this.reader.take(/([*+?]|\{(\d+)(?:,(\d*))?\})([?+]?)/y);
    if (!found) return atom;
    const [, count, least, most, manner] = found;
    if (most && Number(most) < Number(least)) throw this.reader.error("this count runs backwards", start);
    const repeated = `(?:${atom})${count}`;
    return manner === "+" ? this.#atomic(repeated) : repeated + manner;
  }

  #atom(): string {
    const { reader } = this;
    const start = reader.offset;
    // Java lets a count, unlike a sign, repeat nothing.
    if (reader.take(/(?=\{\d+(,\d*)?\})/y)) return "(?:)";
    const stray = reader.take(/[*+?{]/y)?.[0];
    if (stray) throw reader.error(`this "${stray}" repeats nothing. Write \\${stray} to match one`, start);
    if (reader.take(/(?=\()/y)) return reader.nested(() => this.#group());
    return readAnchor(reader) ?? this.#backReference() ?? this.#chars(readChars(reader));
  }

  #chars(set: CharSet): string {
    const source = toSource(set);
    this.#mindsCase ||= source !== toSource(withBothCases(set, ASCII_LETTERS));
    return source;
  }

  #group(): string {
    const { reader } = this;
    const { offset, flags } = reader;
    const wasLookingBehind = this.#lookingBehind;
    const opening = this.#opening();
    if (/^\(\?<?[=!]/.test(opening)) this.#lookingBehind = opening.includes("<");
    const body = this.#alternatives();
    if (!reader.take(/\)/y)) throw reader.error('this "(" is never closed. Write \\( to match one', offset);
    reader.flags = flags;
    this.#lookingBehind = wasLookingBehind;
    return opening === "(?>" ? this.#atomic(body) : `${opening}${body})`;
  }

  #opening(): string {
    const { reader } = this;
    const start = reader.offset;
    if (this.#readFlags(/\(\?([idmsuxU]*)(?:-([idmsuxU]*))?:/y)) return "(?:";
    const special = reader.take(/\(\?(?:<?[=!]|>)/y);
    if (special) return special[0];
    const capturing = reader.take(/\((?!\?)|\(\?<([a-zA-Z][a-zA-Z\d]*)>/y);
    if (!capturing) throw reader.error("Java has no such kind of group or flag");
    const [opening, name] = capturing;
    if (name && this.#groupNames.has(name)) throw reader.error(`two groups are named ${name}`, start);
    if (name) this.#groupNames.add(name);
    this.#groups += 1;
    return opening;
  }

  #atomic(body: string): string {
    // A lookbehind is matched from right to left, where the imitation does not work.
    if (this.#lookingBehind) return `(?:${body})`;
    this.#atomicGroups += 1;
    return atomicSource(body, this.#atomicGroups);
  }

  /** A number is written as `\k<1>` until every group has its place. */
  #backReference(): string | undefined {
    const { reader } = this;
    const start = reader.offset;
    const found = reader.take(/\\([1-9]\d*)|\\k<([a-zA-Z][a-zA-Z\d]*)>/y);
    if (!found) return undefined;
    if (reader.has("i")) this.#caselessReference = start;
    const [written, digits, name] = found;
    if (name && !this.#groupNames.has(name)) throw reader.error(`no earlier group is named ${name}`, start);
    if (!digits) return written;
    const number = groupNumberIn(digits, this.#groups);
    reader.offset -= digits.length - number.length;
    return `\\k<${number}>`;
  }
}

/** Java takes as many digits as still name a group, and the rest as text. */
export function groupNumberIn(digits: string, groups: number): string {
  let length = 1;
  while (length < digits.length && Number(digits.slice(0, length + 1)) <= groups) length += 1;
  return digits.slice(0, length);
}

import { RugError } from "../engine/errors.ts";

export interface Word {
  /** Without its quotes. */
  text: string;
  /** Set for `key=value`, when `text` is the value. */
  key?: string;
}

export interface Arguments {
  positional: string[];
  parameters: Record<string, string>;
  /** By lower-case name. A switch that is on has the value "". */
  options: Map<string, string>;
}

/** The options of a command: for each the placeholder of its value, or null for a switch. */
export type OptionSpecs = Record<string, string | null>;

// Phones curl quotes, in a direction that depends on the language and on the character before.
const QUOTES = ['"“”„«»', "'‘’‚"].map(
  (marks) => new RegExp(`^[${marks}]((?:\\\\.|[^\\\\])*?)[${marks}](?=\\s|$)`, "s"),
);
const OPENING_QUOTE = /^["“”„«»'‘’‚]/;
// They also turn two hyphens into a dash.
const OPTION = /^(?:--|[—–]-?)(?=\p{L})/u;

/** Splits a line at spaces. A quote counts only at the start of a word or a value, so `O'Brien` is safe. */
export function splitWords(line: string): Word[] {
  const words: Word[] = [];
  for (let rest = line.trim(); rest; rest = rest.trimStart()) {
    const key = /^([^\s="“”„«»'‘’‚]+)=/.exec(rest)?.[1];
    if (key) rest = rest.slice(key.length + 1);
    const { text, length } = readValue(rest);
    words.push({ key, text });
    rest = rest.slice(length);
  }
  return words;
}

function readValue(rest: string): { text: string; length: number } {
  if (!OPENING_QUOTE.test(rest)) {
    const text = /^\S*/.exec(rest)?.[0] ?? "";
    return { text, length: text.length };
  }
  const [quoted, inner = ""] = QUOTES.map((quote) => quote.exec(rest)).find(Boolean) ?? [];
  if (!quoted)
    throw new RugError("A quote is not closed. Close it on the same line, before a space or the end.");
  return { text: inner.replace(/\\(["“”„«»'‘’‚\\])/g, "$1"), length: quoted.length };
}

/** The inverse of `splitWords`, for a command that someone will copy. */
export function quoteValue(value: string): string {
  const isPlain = /^\S+$/.test(value) && !OPENING_QUOTE.test(value);
  return isPlain ? value : `"${value.replace(/["“”„«»\\]/g, "\\$&")}"`;
}

export function readArguments(words: readonly Word[], specs: OptionSpecs): Arguments {
  const positional: string[] = [];
  const parameters = new Map<string, string>();
  const options = new Map<string, string>();
  const rest = [...words];
  for (let word = rest.shift(); word; word = rest.shift()) {
    if (OPTION.test(word.key ?? word.text)) {
      options.set(...readOption(word, rest, specs));
    } else if (word.key === undefined) {
      positional.push(word.text);
    } else if (parameters.has(word.key)) {
      throw new RugError(`\`${word.key}\` is given twice. Keep one.`);
    } else {
      parameters.set(word.key, word.text);
    }
  }
  return { positional, parameters: Object.fromEntries(parameters), options };
}

function readOption(word: Word, rest: Word[], specs: OptionSpecs): [name: string, value: string] {
  const name = (word.key ?? word.text).replace(OPTION, "").toLowerCase();
  if (!Object.hasOwn(specs, name)) throw new RugError(`There is no option \`--${name}\`.`);
  if (specs[name] === null) {
    if (word.key !== undefined) throw new RugError(`\`--${name}\` takes no value.`);
    return [name, ""];
  }
  const next = rest[0];
  const takesNext = word.key === undefined && next && next.key === undefined && !OPTION.test(next.text);
  const value = takesNext ? rest.shift()?.text : word.key && word.text;
  if (!value) throw new RugError(`\`--${name}\` needs a value: \`--${name} ${specs[name]}\`.`);
  return [name, value];
}

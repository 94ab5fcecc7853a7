import type { ProjectFile } from "../../project/project-file.ts";
import type { Slot } from "../build/versions.ts";
import { isKotlin } from "./scan.ts";
import { splice, statementsOf } from "./script.ts";

/** Sources of patterns, without groups. */
export const STRING = String.raw`(?:"(?:\$\{[^}\n]*\}|\\.|\$(?!\{)|[^"\\$\n])*"|'(?:\\.|[^'\\\n])*')`;
const TERM = String.raw`(?:${STRING}|[\w.]+(?:\(\s*${STRING}\s*\)|\[\s*${STRING}\s*\])?(?:\s+as\s+String)?)`;
export const VALUE = String.raw`${TERM}(?:\s*\+\s*${TERM})*`;

const IN_A_STRING = /\\u([\da-fA-F]{4})|\\(.)|\$\{([^}]*)\}|\$([A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*)/g;
const OWNERS = /^(?:(?:rootProject|project)\.)?(?:(?:ext|extra)\.)?/;
const LOOKUP = /^(?:property|findProperty|get|ext|extra|properties)[([]\s*["']([^"']+)["']/;
const CONTROLS: Record<string, string> = { n: "\n", t: "\t", r: "\r" };

/** From `${name}` to how a string in the script refers to that property. */
type Spellings = Map<string, string>;

/** What an expression stands for, with each property that it uses as `${name}`. Fills in `spellings`. */
export function readValue(file: ProjectFile, code: string, spellings: Spellings = new Map()): string {
  const refer = (expression: string, spelling = `\${${expression}}`): string => {
    spellings.set(referenceTo(expression), spelling);
    return referenceTo(expression);
  };
  const readString = (string: string): string =>
    string
      .slice(1, -1)
      .replace(IN_A_STRING, (whole, hex?: string, escaped?: string, braced?: string, bare = "") => {
        if (hex) return String.fromCharCode(Number.parseInt(hex, 16));
        if (escaped) return CONTROLS[escaped] ?? escaped;
        if (string.startsWith("'")) return whole;
        if (braced !== undefined) return refer(braced);
        // In Kotlin, `$a.b` is `a` and then text.
        return bare.replace(isKotlin(file.path) ? /\w+/ : /.+/, (name: string) => refer(name, `$${name}`));
      });
  const terms = code.match(new RegExp(TERM, "g")) ?? [];
  const read = (term: string): string => (/^(\d|true$|false$)/.test(term) ? term : refer(term));
  return terms.map((term) => (/^["']/.test(term) ? readString(term) : read(term))).join("");
}

function referenceTo(expression: string): string {
  const name = expression
    .trim()
    .replace(/\s+as\s+String$|\.get\(\)$/, "")
    .replace(OWNERS, "");
  return `\${${LOOKUP.exec(name)?.[1] ?? name}}`;
}

/** The quote that most of the script's dependencies have, or else most of its strings. */
export function usualQuote(file: ProjectFile): string {
  if (isKotlin(file.path)) return '"';
  const all = statementsOf(file);
  const quotes = [all.filter(({ path }) => path.includes("dependencies")), all]
    .map((statements) => statements.flatMap(({ head }) => /^[^$]*?(["'])[^$]*$/.exec(head)?.[1] ?? []))
    .find((found) => found.length > 0);
  return quotes && quotes.filter((quote) => quote === '"').length * 2 > quotes.length ? '"' : "'";
}

/** Each `${name}` in `text` reads that property. Nothing else in it is code. */
export function literal(
  file: ProjectFile,
  text: string,
  quote = usualQuote(file),
  spellings?: Spellings,
): string {
  const parts = text.split(/(\$\{[^{}]+\})/);
  const references = parts.map((part) => {
    const name = /^\$\{([\w.-]+)\}$/.exec(part)?.[1];
    return spellings?.get(part) ?? (name && `\${${readingOf(file, name)}}`);
  });
  const mark = references.some(Boolean) ? '"' : quote;
  return mark + parts.map((part, index) => references[index] ?? escaped(part, mark)).join("") + mark;
}

function readingOf(file: ProjectFile, name: string): string {
  const isVariable = new RegExp(String.raw`\bva[lr]\s+${name}\b`).test(file.text);
  if (/^\w+$/.test(name) && (isVariable || !isKotlin(file.path))) return name;
  return `property(${isKotlin(file.path) ? `"${name}"` : `'${name}'`})`;
}

function escaped(text: string, quote: string): string {
  return text
    .replace(quote === '"' ? /[\\"$]/g : /[\\']/g, "\\$&")
    .replaceAll("\n", "\\n")
    .replaceAll("\r", "\\r");
}

/** The expression `code`, which begins at `start`. */
export function slotAt(file: ProjectFile, start: number, code: string): Slot {
  const spellings: Spellings = new Map();
  return {
    text: readValue(file, code, spellings),
    locate: () => file.locate(start),
    write: (text) => {
      const staysBare = /^[\d.]+$|^(true|false)$/.test(code) && /^\d+$|^(true|false)$/.test(text);
      const written = staysBare ? text : literal(file, text, /^["']/.exec(code)?.[0], spellings);
      splice(file, { start, end: start + code.length, text: written });
    },
  };
}

/** The group `value` of a match, with indices, in the head of the statement at `start`. */
export function slotOfMatch(
  file: ProjectFile,
  start: number,
  match: RegExpExecArray | null,
): Slot | undefined {
  const [offset] = match?.indices?.groups?.value ?? [];
  return offset === undefined ? undefined : slotAt(file, start + offset, match?.groups?.value as string);
}

export interface Coordinates {
  groupId: string;
  artifactId: string;
  /** Its text is empty when the file gives none. */
  version: Slot;
}

/** Splits `group:artifact:version:classifier@extension`. */
export function coordinatesIn(slot: Slot): Coordinates | undefined {
  const [, groupId, artifactId, text = "", rest = ""] =
    /^([^\s:]+):([^\s:@]+)(?::((?:\$\{[^}]*\}|[^:@])*))?(.*)$/.exec(slot.text) ?? [];
  if (!groupId || !artifactId) return undefined;
  const write = (version: string): void => slot.write(`${groupId}:${artifactId}:${version}${rest}`);
  return { groupId, artifactId, version: { ...slot, text, write } };
}

import { locate, RugError } from "../../errors.ts";

const CONTINUATION = String.raw`\\[\n\r][ \t\f]*`;
const BLANKS = String.raw`(?:[ \t\f]|${CONTINUATION})*`;
const KEY = String.raw`(?:[^ \t\f\n\r=:\\]+|${CONTINUATION}|\\[^])*`;
const VALUE = String.raw`(?:[^\n\r\\]+|\\[^]?)*`;
const LINE = new RegExp(
  String.raw`(${BLANKS})(?:[#!][^\n\r]*|(${KEY})(${BLANKS}[=:]?${BLANKS})(${VALUE}))`,
  "g",
);
const ESCAPE = new RegExp(String.raw`${CONTINUATION}|\\([^]?)`, "g");
const CONTROLS: Record<string, string> = { t: "\t", n: "\n", r: "\r", f: "\f" };

export interface Entry {
  key: string;
  value: string;
  /** As written, such as ` = `. */
  separator: string;
  start: number;
  valueStart: number;
  end: number;
  /** How many `#---` lines come before it. */
  document: number;
}

/** Reads as `java.util.Properties` does. */
export function parseProperties(text: string, path: string): Entry[] {
  const entries: Entry[] = [];
  let document = 0;
  for (const { 0: line, 1: indent = "", 2: key, 3: separator = "", 4: value = "", index } of text.matchAll(
    LINE,
  )) {
    if (/^[#!]---\s*$/.test(line)) document += 1;
    if (key === undefined || ["", "\\"].includes(line.slice(indent.length))) continue;
    const end = index + line.length;
    const read = (raw: string): string => unescaped(raw) ?? refuse(text, path, index);
    entries.push({
      key: read(key),
      value: read(value),
      separator,
      start: index + indent.length,
      valueStart: end - value.length,
      end,
      document,
    });
  }
  return entries;
}

function refuse(text: string, path: string, offset: number): never {
  const reason = String.raw`This property has a \u without four hex digits, which Java refuses. For a backslash, write \\.`;
  throw new RugError(reason, locate(path, text, offset));
}

function unescaped(raw: string): string | undefined {
  const joined = raw.replace(ESCAPE, (whole, character?: string) => (character ? whole : ""));
  let isValid = true;
  const text = joined.replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, code: string) => {
    if (code === "u") isValid = false;
    return code.length > 1
      ? String.fromCharCode(Number.parseInt(code.slice(1), 16))
      : (CONTROLS[code] ?? code);
  });
  return isValid ? text : undefined;
}

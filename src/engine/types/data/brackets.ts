import { indentAt, lineEnd, lineStart } from "../../project/indentation.ts";
import type { TextEdit } from "../../project/text-edit.ts";
import type { Item } from "./item.ts";

// Collections in brackets, with commas: all of JSON, and YAML's flow style. The text between their entries
// has parsed already, so one pattern can serve for the comments of both.
const COMMENT = String.raw`(?:#|//)[^\n]*|/\*[^]*?\*/`;
const GAP = String.raw`(?:\s+|${COMMENT})*`;
const TRAILING_COMMENTS = String.raw`(?:[ \t]*(?:${COMMENT}))*`;

export function isBracketed(text: string, item: Item): boolean {
  if (item.kind !== "map" && item.kind !== "list") return false;
  return "[{".includes(text.charAt(item.valueStart)) && item.children[0]?.start !== item.valueStart;
}

export function beginsLine(text: string, offset: number): boolean {
  return lineStart(text, offset) + indentAt(text, offset).length === offset;
}

export function insertion(at: number, text: string): TextEdit {
  return { start: at, end: at, text };
}

export function deletion(start: number, end: number): TextEdit {
  return { start, end, text: "" };
}

/** Adds an entry to a collection that has some. `comma` parts entries on one line if no others show how. */
export function insertEntry(
  text: string,
  holder: Item,
  index: number,
  entry: string,
  comma = ", ",
): TextEdit[] {
  const previous = holder.children[index - 1];
  const next = holder.children[index];
  const neighbour = (next ?? previous) as Item;
  if (!beginsLine(text, neighbour.start)) {
    const separator = separatorIn(text, holder) ?? comma;
    return [next ? insertion(next.start, entry + separator) : insertion(neighbour.end, separator + entry)];
  }
  const line = `\n${indentAt(text, neighbour.start)}${entry}`;
  const opener = previous ? commaAfter(text, previous) : holder.valueStart;
  if (opener !== undefined) return [insertion(skip(text, opener + 1, TRAILING_COMMENTS), `${line},`)];
  return [insertion(neighbour.end, ","), insertion(skip(text, neighbour.end, TRAILING_COMMENTS), line)];
}

/** The entry goes with its comma, and with the comment that ends its line. */
export function removeEntry(text: string, holder: Item, index: number): TextEdit[] {
  const item = holder.children[index] as Item;
  const previous = holder.children[index - 1];
  const comma = commaAfter(text, item);
  const end = comma === undefined ? item.end : comma + 1;
  const around = text.slice(holder.valueStart + 1, item.start) + text.slice(end, holder.end - 1);
  if (around.trim() === "") return [deletion(holder.valueStart + 1, holder.end - 1)];
  const spare = comma === undefined && previous ? commaAfter(text, previous) : undefined;
  const spareComma = spare === undefined ? [] : [deletion(spare, spare + 1)];
  const afterComments = skip(text, end, String.raw`${TRAILING_COMMENTS}[ \t]*`);
  if (beginsLine(text, item.start) && afterComments === lineEnd(text, end)) {
    return [...spareComma, deletion(lineStart(text, item.start), afterComments + 1)];
  }
  if (previous && text.slice(previous.end, item.start).trim() === ",")
    return [deletion(previous.end, item.end)];
  return [...spareComma, deletion(item.start, skip(text, end, " *"))];
}

function separatorIn(text: string, { children: [first, second] }: Item): string | undefined {
  const between = first && second ? text.slice(first.end, second.start) : "";
  return between.trim() === "," ? between : undefined;
}

function commaAfter(text: string, item: Item): number | undefined {
  const offset = skip(text, item.end, GAP);
  return text[offset] === "," ? offset : undefined;
}

/** The offset past what the pattern matches at `offset`. */
export function skip(text: string, offset: number, pattern: string): number {
  const sticky = new RegExp(pattern, "y");
  sticky.lastIndex = offset;
  return offset + (sticky.exec(text)?.[0].length ?? 0);
}

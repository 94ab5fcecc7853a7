import { indentAt, indentUnit } from "../../project/indentation.ts";
import type { TextEdit } from "../../project/text-edit.ts";
import { beginsLine, insertEntry, removeEntry } from "../data/brackets.ts";
import type { Change } from "../data/format.ts";
import { type Data, type Item, isRecord } from "../data/item.ts";

interface Style {
  colon: string;
  comma: string;
  unit: string;
  /** Whether the file keeps lists of plain values on one line. */
  hasShortLists: boolean;
}

export function writeJson(text: string, change: Change): TextEdit[] {
  const { item } = change;
  if (change.kind === "remove") return removeEntry(text, item, change.index);
  const style = styleOf(text, item);
  if (change.kind === "replace") {
    const value = render(change.value, style, indentOf(text, item));
    return [{ start: item.valueStart, end: item.end, text: value }];
  }
  const entry = (indent: string | undefined): string =>
    (item.kind === "map" ? JSON.stringify(change.key) + style.colon : "") +
    render(change.value, style, indent);
  const neighbour = item.children[change.index] ?? item.children.at(-1);
  if (neighbour) return insertEntry(text, item, change.index, entry(indentOf(text, neighbour)), style.comma);
  // Whatever an empty collection holds is a comment.
  const inside = text.slice(item.valueStart + 1, item.end - 1).trimEnd();
  const outer = inside === "" ? indentOf(text, item) : indentAt(text, item.start);
  const inner = outer + style.unit;
  const filling = outer === undefined ? entry(undefined) : `\n${inner}${entry(inner)}\n${outer}`;
  return [{ start: item.valueStart + 1 + inside.length, end: item.end - 1, text: filling }];
}

/** Undefined for an item that shares its line with others, so that what it gets stays on that line. */
function indentOf(text: string, item: Item): string | undefined {
  const isSpread = beginsLine(text, item.start) || text.slice(item.start, item.end).includes("\n");
  return isSpread ? indentAt(text, item.start) : undefined;
}

function styleOf(text: string, item: Item): Style {
  const colon = colonNear(text, item) ?? ": ";
  return {
    colon,
    comma: colon === ":" ? "," : ", ",
    unit: /^[ \t]+\S/m.test(text) ? indentUnit(text) : "  ",
    hasShortLists: /": ?\[ ?["\d].*\],?$/m.test(text),
  };
}

function colonNear(text: string, item: Item | undefined): string | undefined {
  if (!item) return undefined;
  const sample = item.kind === "map" ? item.children[0] : undefined;
  const colon = sample && /(?<=") ?: ?$/.exec(text.slice(sample.start, sample.valueStart))?.[0];
  return colon ?? colonNear(text, item.parent);
}

function render(value: Data, style: Style, indent: string | undefined): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const isShort = Array.isArray(value) && style.hasShortLists && fitsOnOneLine(value);
  const inner = indent === undefined || isShort ? undefined : indent + style.unit;
  const entries = Object.entries(value).map(
    ([key, member]) =>
      (isRecord(value) ? JSON.stringify(key) + style.colon : "") + render(member, style, inner),
  );
  const isSpread = inner !== undefined && entries.length > 0;
  const inside = isSpread ? `\n${inner}${entries.join(`,\n${inner}`)}\n${indent}` : entries.join(style.comma);
  return isRecord(value) ? `{${inside}}` : `[${inside}]`;
}

function fitsOnOneLine(list: Data[]): boolean {
  return list.every((value) => typeof value !== "object") && JSON.stringify(list).length <= 60;
}

import { lineEnd, lineStart } from "../../project/indentation.ts";
import type { TextEdit } from "../../project/text-edit.ts";
import { beginsLine, deletion, insertion, skip } from "../data/brackets.ts";
import type { Data, Item } from "../data/item.ts";
import { columnOf, render, type Style } from "./style.ts";

/** Keeps the value's anchor and tag, and the comment on its first line. */
export function replaceInBlock(text: string, item: Item, value: Data, style: Style): TextEdit[] {
  if (!item.parent) return [replaceDocument(text, item, render(value, style, "block"))];
  const [head = "", ...body] = afterLead(text, item, value, style).split("\n");
  const wasBlock = isBlock(text, item);
  if (!wasBlock && body.length === 0 && item.valueStart < item.end) {
    return [{ start: item.valueStart, end: item.end, text: head.trimStart() }];
  }
  const firstLine = text.slice(
    wasBlock ? item.leadEnd : item.end,
    lineEnd(text, wasBlock ? item.leadEnd : item.end),
  );
  const comment = /^(?: +[|>]\S*)?([ \t]+#.*)/.exec(firstLine)?.[1] ?? "";
  return [{ start: item.leadEnd, end: lineEnd(text, item.end), text: [head + comment, ...body].join("\n") }];
}

export function insertInBlock(text: string, holder: Item, index: number, entry: string): TextEdit[] {
  const column = columnOf(text, holder.valueStart);
  const indent = " ".repeat(column);
  const lines = indented(entry, column);
  const gap = isSpaced(text, holder) ? "\n\n" : "\n";
  const previous = holder.children[index - 1];
  if (!previous) return [insertion(withComments(text, holder.valueStart), lines + gap + indent)];
  // Comments that sit further in belong to the entry above them.
  const end = skip(text, lineEnd(text, previous.end), String.raw`(?:\n {${column + 1},}#[^\n]*)*`);
  return [insertion(end, gap + indent + lines)];
}

export function removeFromBlock(text: string, holder: Item, index: number): TextEdit[] {
  const item = holder.children[index] as Item;
  const ownsLine = beginsLine(text, item.start);
  const end = lineEnd(text, item.end);
  if (holder.children.length > 1) {
    return [ownsLine ? removeLines(text, item, index === 0) : deletion(item.start, skip(text, end, "\\s*"))];
  }
  // With nothing under it, the key would read as null.
  const empty = holder.kind === "map" ? "{}" : "[]";
  if (!ownsLine || !holder.parent) return [{ start: item.start, end, text: empty }];
  return [insertion(holder.leadEnd, ` ${empty}`), removeLines(text, item, false)];
}

function removeLines(text: string, item: Item, isFirst: boolean): TextEdit {
  const start = lineStart(text, item.start);
  const end = lineEnd(text, item.end);
  const blankAbove = text.endsWith("\n\n", start);
  if (text.startsWith("\n\n", end) && (blankAbove || isFirst)) return deletion(start, end + 2);
  if (end >= text.length - 1 && start > 0) return deletion(start - (blankAbove ? 2 : 1), end);
  return deletion(start, end + 1);
}

function replaceDocument(text: string, { valueStart, end }: Item, rendered: string): TextEdit {
  if (text.trim() === "") return { start: 0, end: text.length, text: `${rendered}\n` };
  if (valueStart === end) return insertion(lineEnd(text, end), `\n${rendered}`);
  const lineBreak = beginsLine(text, valueStart) ? "" : "\n";
  return {
    start: valueStart,
    end,
    text: lineBreak + indented(rendered, lineBreak ? 0 : columnOf(text, valueStart)),
  };
}

/** What follows the item's colon or dash. */
function afterLead(text: string, item: Item, value: Data, style: Style): string {
  const isElement = item.parent?.kind === "list";
  // After `- &name`, a collection must start on the next line, or the anchor would be its first key's.
  const rendered =
    isElement && item.leadEnd === item.start + 1
      ? render([value], style, "block").slice("-".length)
      : render({ k: value }, { ...style, indentsLists: style.indentsLists || isElement }, "block").slice(
          "k:".length,
        );
  return indented(rendered, columnOf(text, item.start));
}

function isBlock(text: string, item: Item): boolean {
  return (
    item.children[0]?.start === item.valueStart ||
    /[|>]/.test(text.slice(item.valueStart, item.end).charAt(0))
  );
}

/** Whether a blank line parts each entry from the next. */
function isSpaced(text: string, { children }: Item): boolean {
  const gaps = children.slice(1).map(({ start }, index) => text.slice(children[index]?.end, start));
  return gaps.length > 0 && gaps.every((gap) => gap.includes("\n\n"));
}

/** Where the comment lines right above an entry begin. Those that open the file are about all of it. */
function withComments(text: string, start: number): number {
  if (!beginsLine(text, start)) return start;
  const opening = `${" ".repeat(columnOf(text, start))}#`;
  let top = lineStart(text, start);
  while (top > 0 && text.startsWith(opening, lineStart(text, top - 1))) top = lineStart(text, top - 1);
  return top === 0 ? start : top + opening.length - 1;
}

function indented(lines: string, column: number): string {
  return lines.replace(/\n(?=[^\n])/g, `\n${" ".repeat(column)}`);
}

import type { TextEdit } from "../../project/text-edit.ts";
import { insertEntry, insertion, isBracketed, removeEntry } from "../data/brackets.ts";
import type { Change } from "../data/format.ts";
import type { Data, Item } from "../data/item.ts";
import { insertInBlock, removeFromBlock, replaceInBlock } from "./block.ts";
import { cautious, render, type Style, styleNear } from "./style.ts";

type Insertion = Extract<Change, { kind: "insert" }>;

export function* yamlSpellings(text: string, change: Change): Iterable<TextEdit[]> {
  const { item } = change;
  if (change.kind === "remove") {
    yield (isBracketed(text, item) ? removeEntry : removeFromBlock)(text, item, change.index);
    return;
  }
  const usual = styleNear(text, item, change.kind === "replace" ? [item] : modelsIn(text, item));
  for (const style of [usual, cautious(usual)]) {
    yield change.kind === "replace" ? replace(text, item, change.value, style) : insert(text, change, style);
  }
}

/** One quoted value says little about its neighbours in a map: it may have needed its quotes. */
function modelsIn(text: string, { kind, children }: Item): Item[] {
  const texts = children.filter(({ scalar }) => typeof scalar === "string");
  const areAlike = kind === "list" || texts.length > 1;
  return areAlike ? texts.filter(({ valueStart }) => !"|>".includes(text.charAt(valueStart))) : [];
}

function replace(text: string, item: Item, value: Data, style: Style): TextEdit[] {
  const staysFlow = isBracketed(text, item) && item.children.length > 0 && typeof value === "object";
  if (!staysFlow && !isInFlow(text, item)) return replaceInBlock(text, item, value, style);
  const space = item.valueStart === item.end ? " " : "";
  return [{ start: item.valueStart, end: item.end, text: space + flowEntry([value], style) }];
}

function insert(text: string, { item, index, key, value }: Insertion, style: Style): TextEdit[] {
  const entry = item.kind === "map" ? { [key]: value } : [value];
  if (!isBracketed(text, item)) return insertInBlock(text, item, index, render(entry, style, "block"));
  if (item.children.length > 0) return insertEntry(text, item, index, flowEntry(entry, style));
  // `{}` and `[]` are the only way to write an empty collection, so they show no taste for the flow style.
  const isBare = item.end - item.valueStart === 2 && !isInFlow(text, item);
  if (isBare) return replaceInBlock(text, item, entry, style);
  return [insertion(item.valueStart + 1, flowEntry(entry, style))];
}

function isInFlow(text: string, { parent }: Item): boolean {
  return parent !== undefined && (isBracketed(text, parent) || isInFlow(text, parent));
}

function flowEntry(collection: Data, style: Style): string {
  return render(collection, style, "flow").slice(1, -1);
}

import { RugError } from "../../errors.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import { applyEdits } from "../../project/text-edit.ts";
import type { Change, DataFormat } from "./format.ts";
import { addressOf, type Data, type Item, isRecord } from "./item.ts";
import { describeKeys } from "./key-path.ts";

/** Makes a change, provided that the file then says what it said before, but for that change. */
export function commit(file: ProjectFile, format: DataFormat, change: Change): void {
  const meaningOf = (documents: Item[], pending?: Change): string =>
    documents.map((document) => meaning(document, pending)).join("\n");
  const expected = meaningOf(file.parsed(format.parse), change);
  let cause = "It is written in a form that cannot be edited in place.";
  for (const edits of format.spellings(file.text, change)) {
    try {
      if (meaningOf(format.parse(applyEdits(file.text, edits), file.path)) !== expected) continue;
    } catch (error) {
      if (!(error instanceof RugError)) throw error;
      cause = `The result would not parse: ${error.reason}`;
      continue;
    }
    file.edit(edits);
    return;
  }
  const subject = describeKeys(addressOf(change.item).slice(1));
  throw new RugError(`${subject} was left as it is. ${cause}`, file.locate(change.item.start));
}

/** A canonical text for an item, as it would be after `change`. An alias counts as where it points. */
function meaning(item: Item, change?: Change): string {
  if (change?.item === item && change.kind === "replace") return meaningOfData(change.value);
  if (item.kind === "scalar") return meaningOfData(item.scalar);
  if (item.kind === "alias") return `*${item.scalar}`;
  const entry = (key: string, value: string): string => (item.kind === "map" ? pair(key, value) : value);
  const entries = item.children.map((child) => entry(child.key, meaning(child, change)));
  if (change?.item === item && change.kind === "remove") entries.splice(change.index, 1);
  if (change?.item === item && change.kind === "insert") {
    entries.splice(change.index, 0, entry(change.key, meaningOfData(change.value)));
  }
  return item.kind === "map" ? `{${entries}}` : `[${entries}]`;
}

function meaningOfData(data: Data): string {
  if (Array.isArray(data)) return `[${data.map(meaningOfData)}]`;
  if (!isRecord(data)) return JSON.stringify(data);
  return `{${Object.entries(data).map(([key, value]) => pair(key, meaningOfData(value)))}}`;
}

function pair(key: string, value: string): string {
  return `${JSON.stringify(key)}:${value}`;
}

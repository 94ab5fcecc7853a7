import { RugError } from "../../../errors.ts";
import type { ProjectFile } from "../../../project/project-file.ts";
import type { TextEdit } from "../../../project/text-edit.ts";
import { editKeepingOrder } from "../edit/import-order.ts";
import { importOfType } from "../edit/imports.ts";
import { DOTTED_NAME, isDottedName, isWithin, simpleNameOf, wordPattern } from "../names.ts";
import { headerOf, withoutSpacing } from "../read/header.ts";
import { isBare, mentionsIn } from "../read/mentions.ts";
import { readable } from "../sources.ts";

type Rename = [oldName: string, newName: string];

const WRAPPED_NAME = new RegExp(String.raw`${DOTTED_NAME}(?:\s*\.\s*${DOTTED_NAME})*`, "uy");

/** Points code at packages and types that were renamed elsewhere. The longest matching name wins. */
export function renameReferences(sources: readonly ProjectFile[], table: unknown): void {
  const renames = readRenames(table).sort(([a], [b]) => b.length - a.length);
  const plans = readable(sources)
    .filter(({ text }) => renames.some(([from, to]) => from !== to && text.includes(from)))
    .map((file) => ({ file, edits: editsFor(file, renames) }));
  for (const { file, edits } of plans) editKeepingOrder(file, edits);
}

function editsFor(file: ProjectFile, renames: Rename[]): TextEdit[] {
  const heads = renames.map(([from]) => from.split(".")[0] as string);
  const imported = renames.filter(
    ([from, to]) =>
      simpleNameOf(from) !== simpleNameOf(to) && importOfType(file, simpleNameOf(from))?.name === from,
  );
  const simpleNames = new Map(imported.map(([from, to]) => [simpleNameOf(from), simpleNameOf(to)]));
  const inCode = mentionsIn(file, wordPattern([...heads, ...simpleNames.keys()]))
    .filter(isBare)
    .flatMap(({ name, start, end }) => {
      const text = simpleNames.get(name);
      return text ? [{ start, end, text }] : qualifiedEdit(file.text, start, renames);
    });
  const inImports = headerOf(file).imports.flatMap(({ nameRange }) =>
    qualifiedEdit(file.text, nameRange.start, renames),
  );
  return [...inImports, ...inCode];
}

function qualifiedEdit(text: string, start: number, renames: Rename[]): TextEdit[] {
  WRAPPED_NAME.lastIndex = start;
  const written = WRAPPED_NAME.exec(text)?.[0] ?? "";
  const [from, to] = renames.find(([name]) => isWithin(name, withoutSpacing(written))) ?? [];
  if (from === undefined || to === undefined || from === to) return [];
  const { length } = written.split(".", from.split(".").length).join(".").trimEnd();
  return [{ start, end: start + length, text: to }];
}

function readRenames(table: unknown): Rename[] {
  const entries = typeof table === "object" && table !== null ? Object.entries(table) : [[table]];
  const wrong = entries.flat().find((name) => typeof name !== "string" || !isDottedName(name));
  if (wrong === undefined) return entries as Rename[];
  throw new RugError(
    `renameReferences cannot use ${JSON.stringify(wrong)}. Give it old and new names, as in { "javax.inject": "jakarta.inject" }.`,
  );
}

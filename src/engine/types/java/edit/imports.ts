import { RugError } from "../../../errors.ts";
import { removal } from "../../../project/line-edits.ts";
import type { ProjectFile } from "../../../project/project-file.ts";
import { isDottedName, qualifierOf, qualify, simpleNameOf, wordPattern } from "../names.ts";
import { headerOf, packageOf, type Statement } from "../read/header.ts";
import { isBare, mentionsIn } from "../read/mentions.ts";
import { parseJava } from "../read/outline.ts";
import { hasSibling } from "../sources.ts";
import { type Import, importInsertion, spell } from "./import-order.ts";

/** `addImport` as Rugs call it. */
export function addImport(file: ProjectFile, written: string): void {
  const wanted = readImport(written);
  const types = file.parsed(parseJava);
  if (isCovered(file, wanted)) return;
  const simpleName = simpleNameOf(wanted.name);
  const rival = importOfType(file, simpleName);
  const isType = wanted.modifier === "" && simpleName !== "*";
  if (isType && (rival?.modifier === "" || types.some(({ name }) => name === simpleName))) {
    throw new RugError(
      `Cannot import ${wanted.name}, because ${simpleName} already means another type here. Write its qualified name instead.`,
      rival ? file.locate(rival.start) : { path: file.path },
    );
  }
  file.edit([importInsertion(file, wanted)], parseJava);
}

/** `removeImport` as Rugs call it: `static` may be left out. */
export function removeImport(file: ProjectFile, written: string): void {
  const { name } = readImport(written);
  file.parsed(parseJava);
  dropImports(file, (each) => each.name === name);
}

export function importType(file: ProjectFile, name: string): void {
  const wanted: Import = { modifier: "", name };
  if (!isCovered(file, wanted)) file.edit([importInsertion(file, wanted)]);
}

export function dropImports(file: ProjectFile, isUnwanted: (each: Statement) => boolean): void {
  // One at a time, since each removal decides whether a blank line is left over.
  for (const each of headerOf(file).imports.filter(isUnwanted).reverse())
    file.edit([removal(file.text, each)]);
}

/** The import that spells this simple name out. A static one may bring in a nested type. */
export function importOfType(file: ProjectFile, simpleName: string): Statement | undefined {
  const named = headerOf(file).imports.filter(({ name }) => simpleNameOf(name) === simpleName);
  return named.find(({ modifier }) => modifier === "") ?? named.find(({ modifier }) => modifier === "static");
}

export function hasImport(file: ProjectFile, wanted: Import): boolean {
  return headerOf(file).imports.some((each) => spell(each) === spell(wanted));
}

/** Whether the simple name means this type in the file, or would once it is imported. */
export function canUseSimpleName(file: ProjectFile, pkg: string, name: string): boolean {
  const explicit = importOfType(file, name);
  if (explicit) return explicit.name === qualify(pkg, name);
  const mentions = mentionsIn(file, wordPattern([name]));
  if (mentions.some((each) => each.isLocal || (each.isDeclaration && pkg !== packageOf(file)))) return false;
  return isCovered(file, { modifier: "", name: qualify(pkg, name) }) || !mentions.some(isBare);
}

function isCovered(file: ProjectFile, wanted: Import): boolean {
  const { modifier, name } = wanted;
  const owner = qualifierOf(name);
  if (hasImport(file, wanted)) return true;
  if (modifier !== "") return hasImport(file, { modifier, name: `${owner}.*` });
  if (importOfType(file, simpleNameOf(name)) && !name.endsWith("*")) return false;
  if (owner === packageOf(file) || owner === "") return true;
  // A class of the file's own package wins over a wildcard.
  if (hasSibling(file, simpleNameOf(name))) return false;
  return owner === "java.lang" || hasImport(file, { modifier, name: `${owner}.*` });
}

function readImport(written: string): Import {
  const [, modifier = "", name = ""] =
    /^\s*(?:import\s+)?(?:(static|module)\s+)?(\S+?)[\s;]*$/.exec(written) ?? [];
  if (isDottedName(name.replace(/\.\*$/, ""))) return { modifier: modifier as Import["modifier"], name };
  throw new RugError(
    `"${written}" cannot be imported. Give a name such as "java.util.List" or "static java.lang.Math.max".`,
  );
}

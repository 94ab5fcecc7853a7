import type { ProjectFile } from "../../../project/project-file.ts";
import { editKeepingOrder, firstStatement } from "../edit/import-order.ts";
import { dropImports, importOfType, importType } from "../edit/imports.ts";
import { assertPackageName, qualifierOf, qualify, wordPattern } from "../names.ts";
import { headerOf, packageOf } from "../read/header.ts";
import { isBare, mentionsIn } from "../read/mentions.ts";
import { parseJava } from "../read/outline.ts";
import { javaFiles, mainTypeOf, pathInPackage, readable } from "../sources.ts";
import { renameInConfiguration } from "./configuration.ts";
import { ProjectType, type Use } from "./project-type.ts";

/** Moving a package's files one by one ends with the imports that they began with. */
export function moveSource(file: ProjectFile, newPackage: string): void {
  assertPackageName(newPackage);
  const oldPackage = packageOf(file);
  if (newPackage === oldPackage) return;
  const types = file.parsed(parseJava).map(({ name }) => new ProjectType(file, name));
  for (const type of types) type.assertVacant(newPackage, type.name);
  const sources = readable(javaFiles(file.owner));
  const leftBehind = sources.filter((other) => other !== file && packageOf(other) === oldPackage);
  const needed = oldPackage === "" ? [] : neighboursUsed(file, leftBehind);
  for (const type of types) {
    for (const use of type.uses()) redirect(type, use, newPackage);
    renameInConfiguration(type, qualify(newPackage, type.name));
  }
  file.owner.move(file, pathInPackage(file, newPackage));
  declarePackage(file, newPackage);
  for (const name of needed) importType(file, qualify(oldPackage, name));
  dropImports(file, ({ modifier, name }) => modifier === "" && qualifierOf(name) === newPackage);
  // Importing a package that no longer exists is an error.
  if (leftBehind.every((other) => mainTypeOf(other) === "package-info")) {
    for (const user of sources) dropImports(user, ({ name }) => name === `${oldPackage}.*`);
  }
}

/** The types of its old package that the file has used without an import. */
function neighboursUsed(file: ProjectFile, neighbours: ProjectFile[]): Set<string> {
  const own = file.parsed(parseJava).map(({ name }) => name);
  const names = neighbours
    .map(mainTypeOf)
    .filter((name) => file.text.includes(name) && !own.includes(name) && !importOfType(file, name));
  const mentions = names.length > 0 ? mentionsIn(file, wordPattern(names)) : [];
  return new Set(mentions.filter(isBare).map(({ name }) => name));
}

function redirect(type: ProjectType, { file, bare, qualified }: Use, newPackage: string): void {
  const qualifiedName = qualify(newPackage, type.name);
  editKeepingOrder(file, [
    ...type.importEdits(file, qualifiedName),
    ...qualified.flatMap(({ qualifier }) => (qualifier ? [{ ...qualifier, text: newPackage }] : [])),
  ]);
  if (packageOf(file) === newPackage) dropImports(file, ({ name }) => name === qualifiedName);
  else if (file !== type.file && bare.length > 0) importType(file, qualifiedName);
}

function declarePackage(file: ProjectFile, name: string): void {
  const { pkg } = headerOf(file);
  file.edit([pkg ? { ...pkg.nameRange, text: name } : firstStatement(file.text, `package ${name};`)]);
}

import { RugError } from "../../../errors.ts";
import { directoryOf, joinPath } from "../../../project/paths.ts";
import type { ProjectFile } from "../../../project/project-file.ts";
import { editKeepingOrder } from "../edit/import-order.ts";
import { canUseSimpleName, dropImports, importType } from "../edit/imports.ts";
import { assertTypeName, qualify } from "../names.ts";
import { parseJava } from "../read/outline.ts";
import { fileNameFor, hasSibling, mainTypeOf } from "../sources.ts";
import { renameInConfiguration } from "./configuration.ts";
import { ProjectType, type Use } from "./project-type.ts";

/** Every file is read before any is changed. Swapping one identifier for another needs no second parse. */
export function renameType(file: ProjectFile, name: string, newName: string): void {
  assertTypeName(newName);
  if (newName === name) return;
  const type = new ProjectType(file, name);
  type.assertVacant(type.pkg, newName);
  const isTakenIn = (user: ProjectFile): boolean =>
    user.text.includes(newName) && !canUseSimpleName(user, type.pkg, newName);
  if (isTakenIn(file) || file.parsed(parseJava).some((other) => other.name === newName)) {
    throw new RugError(
      `${newName} already means another type in this file. Choose another name for ${name}.`,
      {
        path: file.path,
      },
    );
  }
  const uses = type.uses().map((use) => ({ use, isTaken: isTakenIn(use.file) }));
  for (const { use, isTaken } of uses) rewrite(type, use, newName, isTaken);
  renameInConfiguration(type, qualify(type.pkg, newName));
  if (mainTypeOf(file) === name)
    file.owner.move(file, joinPath(directoryOf(file.path), fileNameFor(newName)));
}

/** A file in which the new name means something else gets the qualified name. */
function rewrite(type: ProjectType, { file, bare, qualified }: Use, newName: string, isTaken: boolean): void {
  const qualifiedName = qualify(type.pkg, newName);
  editKeepingOrder(file, [
    ...type.importEdits(file, qualifiedName),
    ...bare.map(({ start, end }) => ({ start, end, text: isTaken ? qualifiedName : newName })),
    ...qualified.map(({ start, end }) => ({ start, end, text: newName })),
  ]);
  if (isTaken) dropImports(file, ({ name }) => name === qualifiedName);
  else if (bare.length > 0 && hasSibling(file, newName)) importType(file, qualifiedName);
}

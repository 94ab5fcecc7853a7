import { RugError } from "../../../errors.ts";
import {
  endsLine,
  insertAt,
  lineAfter,
  lineBefore,
  removal,
  startsLine,
} from "../../../project/line-edits.ts";
import type { ProjectFile } from "../../../project/project-file.ts";
import type { TextEdit } from "../../../project/text-edit.ts";
import { assertPackageName, IDENTIFIER, qualifierOf, qualify, simpleNameOf, wordPattern } from "../names.ts";
import { isBare, mentionsIn } from "../read/mentions.ts";
import { type Declaration, type Modifier, parseJava } from "../read/outline.ts";
import { canUseSimpleName, dropImports, importType } from "./imports.ts";

const ANNOTATION = new RegExp(String.raw`^\s*@?(${IDENTIFIER})\s*(\(.*\))?\s*$`, "su");

export function hasAnnotation(file: ProjectFile, declaration: Declaration, written: string): boolean {
  const name = written.replace(/^@/, "");
  if (name.includes("."))
    return annotationsOfType(file, declaration, qualifierOf(name), simpleNameOf(name)).length > 0;
  return declaration.modifiers.some((each) => each.isAnnotation && simpleNameOf(each.name) === name);
}

export function addAnnotation(
  file: ProjectFile,
  declaration: Declaration,
  pkg: string,
  written: string,
): void {
  const { name, values } = readAnnotation(pkg, written);
  if (annotationsOfType(file, declaration, pkg, name).length > 0) return;
  const isSimple = pkg === "" || canUseSimpleName(file, pkg, name);
  const annotation = `@${isSimple ? name : qualify(pkg, name)}${values}`;
  file.edit([annotationInsertion(file.text, declaration, annotation)], parseJava);
  if (isSimple && pkg !== "") importType(file, qualify(pkg, name));
}

export function removeAnnotation(
  file: ProjectFile,
  declaration: Declaration,
  pkg: string,
  written: string,
): void {
  const { name } = readAnnotation(pkg, written);
  const found = annotationsOfType(file, declaration, pkg, name);
  for (const annotation of found.toReversed()) file.edit([removal(file.text, annotation)], parseJava);
  if (found.length === 0 || mentionsIn(file, wordPattern([name])).some(isBare)) return;
  dropImports(file, (each) => each.name === qualify(pkg, name));
}

function annotationsOfType(
  file: ProjectFile,
  { modifiers }: Declaration,
  pkg: string,
  name: string,
): Modifier[] {
  return modifiers.filter(
    (each) =>
      each.isAnnotation &&
      (each.name === qualify(pkg, name) || (each.name === name && canUseSimpleName(file, pkg, name))),
  );
}

/** After the annotations that lead the declaration: on a line of its own, unless they share one. */
function annotationInsertion(text: string, declaration: Declaration, annotation: string): TextEdit {
  const { modifiers, kind, start } = declaration;
  const firstKeyword = modifiers.findIndex(({ isAnnotation }) => !isAnnotation);
  const last = (firstKeyword === -1 ? modifiers : modifiers.slice(0, firstKeyword)).at(-1);
  if (last) {
    const hasOwnLine = startsLine(text, last.start) && endsLine(text, last.end);
    return hasOwnLine ? lineAfter(text, last, annotation) : insertAt(last.end, ` ${annotation}`);
  }
  const wantsOwnLine = kind !== "parameter" && startsLine(text, start);
  return wantsOwnLine ? lineBefore(text, declaration, annotation) : insertAt(start, `${annotation} `);
}

function readAnnotation(pkg: string, written: string): { name: string; values: string } {
  if (pkg !== "") assertPackageName(pkg);
  const [, name, values = ""] = ANNOTATION.exec(written) ?? [];
  if (name) return { name, values };
  throw new RugError(`"${written}" is no annotation. Give its package, then a simple name such as "Entity".`);
}

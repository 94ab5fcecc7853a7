import { baseName, directoryOf, joinPath } from "../../../project/paths.ts";
import type { ProjectFile } from "../../../project/project-file.ts";
import type { ProjectFiles } from "../../../project/project-files.ts";
import { moveAll } from "../../project/moves.ts";
import { editKeepingOrder } from "../edit/import-order.ts";
import { anyOf, assertPackageName, folderOf, isWithin, qualify } from "../names.ts";
import { packageOf } from "../read/header.ts";
import { isJavaPath, javaFiles, mainTypeOf, pathInPackage, readable } from "../sources.ts";
import { NAME_END, NAME_START, replacements } from "./configuration.ts";

const AFTER_SOURCE_ROOT = String.raw`(?<=\b(?:java|kotlin|groovy|scala|resources|classes|src)/)`;
const PATH_START = String.raw`(?<![\p{L}\p{N}_$.-]/?)`;
/** A Maven or Gradle group often reads like the package, but it names artifacts that others depend on. */
const NO_GROUP_BEFORE = String.raw`(?<!<groupId>\s*|\bgroup\s*[=:]?\s*["']?)`;
const NO_ARTIFACT_AFTER = String.raw`(?![\w.]*:[a-z][\w.-]*[:"'])`;

interface Patterns {
  dotted: RegExp;
  slashed: RegExp;
}

/** Works on text, since strings and comments name packages too, so no file needs to parse. */
export function renamePackage(files: ProjectFiles, oldPackage: string, newPackage: string): void {
  assertPackageName(oldPackage);
  assertPackageName(newPackage);
  if (oldPackage === newPackage) return;
  const isRenamed = (pkg: string): boolean =>
    isWithin(oldPackage, pkg) && !(isWithin(oldPackage, newPackage) && isWithin(newPackage, pkg));
  const sources = readable(javaFiles(files)).filter((file) => isRenamed(packageOf(file)));
  const patterns = patternsFor(oldPackage, newPackage, sources);
  const newPaths = new Map(
    sources.map((file) => [
      file.path,
      pathInPackage(file, newPackage + packageOf(file).slice(oldPackage.length)),
    ]),
  );
  moveAll(files, (path) =>
    isJavaPath(path) ? (newPaths.get(path) ?? path) : resourcePath(path, patterns, newPackage),
  );
  for (const file of readable(
    files.all().filter(({ isRegular, name }) => isRegular && name !== ".atomist.yml"),
  )) {
    if (file.text.includes(oldPackage) || file.text.includes(folderOf(oldPackage)))
      rewrite(file, patterns, newPackage);
  }
}

function patternsFor(oldPackage: string, newPackage: string, sources: ProjectFile[]): Patterns {
  // When the new package lies within the old, what is there already stays, so a second run changes nothing.
  const name = (spell: (pkg: string) => string): string =>
    (isWithin(oldPackage, newPackage) ? `(?!${anyOf([spell(newPackage)])}${NAME_END})` : "") +
    anyOf([spell(oldPackage)]) +
    NAME_END;
  const isOneWord = !oldPackage.includes(".");
  const context = isOneWord ? packageContext(oldPackage, sources) : NO_GROUP_BEFORE + NO_ARTIFACT_AFTER;
  const pathStart = isOneWord ? AFTER_SOURCE_ROOT : `(?:${AFTER_SOURCE_ROOT}|${PATH_START})`;
  return {
    dotted: new RegExp(`(?=${name(String)})${NAME_START}${context}${name(String)}`, "gu"),
    slashed: new RegExp(`(?=${name(folderOf)})${pathStart}${name(folderOf)}(?!\\.\\w)`, "gu"),
  };
}

/** A package such as `hello` is also a word, so it counts only in a statement or before one of its types. */
function packageContext(pkg: string, sources: ProjectFile[]): string {
  const types = sources.map((file) => qualify(packageOf(file), mainTypeOf(file)));
  const statement = String.raw`(?<=\b(?:package|import|static|exports|opens)\s+)(?=[\w.$*]+\s*(?:;|to\s))`;
  const setting = String.raw`(?<=\blogging\.level\.|(?:Scan\(|[pP]ackages?\s*=)[\s{]*")`;
  return `(?:${statement}|${setting}|(?=${anyOf([`${pkg}.*`, ...types])}${NAME_END}))`;
}

/** Resources lie in the package's folders, and a service list is named after its interface. */
function resourcePath(path: string, { dotted, slashed }: Patterns, newPackage: string): string {
  const folder = directoryOf(path).replace(slashed, () => folderOf(newPackage));
  return joinPath(
    folder,
    baseName(path).replace(dotted, () => newPackage),
  );
}

function rewrite(file: ProjectFile, { dotted, slashed }: Patterns, newPackage: string): void {
  const edits = replacements(file.text, dotted, newPackage);
  if (isJavaPath(file.path)) editKeepingOrder(file, edits);
  else file.edit(edits);
  file.edit(replacements(file.text, slashed, folderOf(newPackage)));
}

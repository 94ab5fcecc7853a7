import { directoryOf, joinPath } from "../../../project/paths.ts";
import type { TextEdit } from "../../../project/text-edit.ts";
import { anyOf } from "../names.ts";
import { readable } from "../sources.ts";
import type { ProjectType } from "./project-type.ts";

const CONFIGURATION = /\.(xml|properties|ya?ml|gradle|gradle\.kts)$|(^|\/)META-INF\//;

/** Where a dotted name may begin: not inside another, unless that is the key of a logger. */
export const NAME_START = String.raw`(?:(?<![\p{L}\p{N}_$.-])|(?<=\b(?:level|logger|category)\.))`;
/** `$` may follow, as it does before a nested class. */
export const NAME_END = String.raw`(?![\p{L}\p{N}_-])`;

/** Build files, Spring's settings and service lists name classes in full, where no compiler checks them. */
export function renameInConfiguration(type: ProjectType, qualifiedName: string): void {
  if (type.pkg === "") return;
  const { owner } = type.file;
  const pattern = new RegExp(NAME_START + anyOf([type.qualifiedName]) + NAME_END, "gu");
  const candidates = owner.all().filter((file) => CONFIGURATION.test(file.path) && type.isNearestTo(file));
  for (const file of readable(
    candidates.filter(({ name, isRegular }) => isRegular && name !== ".atomist.yml"),
  )) {
    if (file.text.includes(type.qualifiedName)) file.edit(replacements(file.text, pattern, qualifiedName));
    if (file.name === type.qualifiedName) owner.move(file, joinPath(directoryOf(file.path), qualifiedName));
  }
}

export function replacements(text: string, pattern: RegExp, replacement: string): TextEdit[] {
  return [...text.matchAll(pattern)].map((found) => ({
    start: found.index,
    end: found.index + found[0].length,
    text: replacement,
  }));
}

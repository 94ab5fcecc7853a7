import { indentAt } from "../../../project/indentation.ts";
import { lineBefore } from "../../../project/line-edits.ts";
import type { ProjectFile } from "../../../project/project-file.ts";
import { type Declaration, parseJava } from "../read/outline.ts";

export function javadocOf({ text }: ProjectFile, { javadoc }: Declaration): string {
  return javadoc ? withoutDelimiters(text.slice(javadoc.start, javadoc.end)) : "";
}

/** The comment may come with its delimiters or without. */
export function setJavadoc(file: ProjectFile, declaration: Declaration, comment: string): void {
  const prose = /^\s*\/\*/.test(comment) ? withoutDelimiters(comment.trim()) : comment.trim();
  if (prose === javadocOf(file, declaration)) return;
  const lines = prose
    .replaceAll("*/", "*&#47;")
    .split("\n")
    .map((line) => ` * ${line}`.trimEnd());
  const text = ["/**", ...lines, " */"].join(`\n${indentAt(file.text, declaration.start)}`);
  const { javadoc } = declaration;
  file.edit([javadoc ? { ...javadoc, text } : lineBefore(file.text, declaration, text)], parseJava);
}

function withoutDelimiters(comment: string): string {
  return comment
    .replace(/^\/\*+|\*+\/$/g, "")
    .replace(/^[ \t]*(?:\*|\/\/\/) ?/gm, "")
    .trim();
}

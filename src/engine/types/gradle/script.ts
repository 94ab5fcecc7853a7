import { indentAt, indentUnit, lineEnd, lineStart } from "../../project/indentation.ts";
import { endsLine, insertAt, lineAfter, lineBefore, startsLine } from "../../project/line-edits.ts";
import { directoryOf, joinPath } from "../../project/paths.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import type { TextEdit } from "../../project/text-edit.ts";
import { type Block, type Statement, scanScript } from "./scan.ts";

/** A statement, with the names of the blocks around it, outermost first. */
export interface Placed extends Statement {
  path: string[];
}

/** In the order of the file. An `if` adds nothing to the path. */
export function statementsOf(file: ProjectFile): Placed[] {
  const walk = (statements: readonly Statement[], path: string[]): Placed[] =>
    statements.flatMap((statement) => {
      const inner = /^(if|else)\b/.test(statement.head) ? path : [...path, statement.head];
      return [{ ...statement, path }, ...statement.blocks.flatMap((block) => walk(block.statements, inner))];
    });
  return walk(file.parsed(scanScript), []);
}

/** The first block at this path from the top. */
export function blockAt(file: ProjectFile, ...names: string[]): Block | undefined {
  const descend = (statements: readonly Statement[], [name, ...rest]: string[]): Block[] =>
    statements
      .flatMap(({ head, blocks }) => (head === name ? blocks : []))
      .flatMap((block) => (rest.length > 0 ? descend(block.statements, rest) : block));
  return descend(file.parsed(scanScript), names)[0];
}

/** Files with these names in the script's folder and those above it, as far as the build's root. */
export function filesUpwards(file: ProjectFile, ...names: string[]): ProjectFile[] {
  const found: ProjectFile[] = [];
  for (let folder = directoryOf(file.path); ; folder = directoryOf(folder)) {
    const here = (name: string): ProjectFile[] => [file.owner.find(joinPath(folder, name)) ?? []].flat();
    found.push(...names.flatMap(here).filter(({ isRegular }) => isRegular));
    if (folder === "" || ["settings.gradle", "settings.gradle.kts"].flatMap(here).length > 0) return found;
  }
}

export function splice(file: ProjectFile, edit: TextEdit): void {
  file.edit([edit], scanScript);
}

/** In `code`, here and below, a tab stands for one level of indentation. */
export function inBlock(name: string, code: string): string {
  return `${name} {\n${code.replace(/^/gm, "\t")}\n}`;
}

export function addAfter(file: ProjectFile, previous: Statement, code: string, gap = "\n"): void {
  const { text } = file;
  const lines = indented(file, code, indentAt(text, previous.start));
  const end = previous.end + (/^[ \t]*;/.exec(text.slice(previous.end))?.[0].length ?? 0);
  if (endsLine(text, end)) splice(file, lineAfter(text, { start: previous.start, end }, lines, gap));
  else splice(file, insertAt(previous.end, `; ${lines}`));
}

/** After `previous`, or first without one. */
export function addToBlock(
  file: ProjectFile,
  block: Block,
  previous: Statement | undefined,
  code: string,
): void {
  if (previous) addAfter(file, previous, code);
  else splice(file, firstInBlock(file, block, code));
}

/** Adds `code` at the end of the block at this path, which is created after `dependencies` if need be. */
export function addAtPath(file: ProjectFile, names: readonly string[], code: string): void {
  const block = blockAt(file, ...names);
  const name = names.at(-1);
  if (name === undefined) addSection(file, code);
  else if (block) addToBlock(file, block, block.statements.at(-1), code);
  else addAtPath(file, names.slice(0, -1), inBlock(name, code));
}

/** Above the statement and its comments, with a blank line between. */
export function addAbove(file: ProjectFile, next: Statement, code: string): void {
  const { text } = file;
  const previousEnd = file.parsed(scanScript).findLast(({ end }) => end <= next.start)?.end;
  const gapStart =
    previousEnd === undefined ? next.start : Math.min(lineEnd(text, previousEnd) + 1, next.start);
  const start = gapStart + text.slice(gapStart).search(/\S/);
  splice(
    file,
    lineBefore(text, { start, end: next.end }, indented(file, code, indentAt(text, start)), "\n\n"),
  );
}

export function addSection(file: ProjectFile, code: string): void {
  const statements = file.parsed(scanScript);
  const named = (name: string): Statement | undefined => statements.findLast(({ head }) => head === name);
  const previous = named("dependencies") ?? named("dependencyManagement") ?? statements.at(-1);
  const gap = /(^|\n)$/.test(file.text) ? "" : "\n";
  if (previous) addAfter(file, previous, code, "\n\n");
  else splice(file, insertAt(file.text.length, `${gap}${indented(file, code, "")}\n`));
}

function firstInBlock(file: ProjectFile, { start, end, statements: [first] }: Block, code: string): TextEdit {
  const { text } = file;
  const outer = indentAt(text, start);
  const indent = first ? indentAt(text, first.start) : outer + file.parsed(indentUnit);
  const lines = indented(file, code, indent);
  if (first && !endsLine(text, start + 1)) return insertAt(first.start, `${lines}; `);
  if (first) return insertAt(lineEnd(text, start), `\n${indent}${lines}`);
  if (startsLine(text, end - 1)) return insertAt(lineStart(text, end - 1), `${indent}${lines}\n`);
  return {
    start: text.slice(0, end - 1).trimEnd().length,
    end: end - 1,
    text: `\n${indent}${lines}\n${outer}`,
  };
}

function indented(file: ProjectFile, code: string, indent: string): string {
  return code.replace(
    /\n(\t*)/g,
    (_, tabs: string) => `\n${indent}${file.parsed(indentUnit).repeat(tabs.length)}`,
  );
}

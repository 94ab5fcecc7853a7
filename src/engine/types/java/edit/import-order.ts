import { lineEnd, lineStart } from "../../../project/indentation.ts";
import { endsLine, lineAfter, lineBefore, startsLine } from "../../../project/line-edits.ts";
import { comparePaths } from "../../../project/paths.ts";
import type { ProjectFile } from "../../../project/project-file.ts";
import type { Range, TextEdit } from "../../../project/text-edit.ts";
import { headerOf, type Statement } from "../read/header.ts";

export type Import = Pick<Statement, "modifier" | "name">;

const BLANK_LINE = "\n\n";
const PLATFORM = /^javax?\./;
/** Comments that a blank line parts from the code, such as a licence. */
const BANNER = /^\s*(?:(?:\/\*(?:[^*]|\*(?!\/))*\*\/[ \t]*\n|(?:\/\/.*\n)+)(?:[ \t]*\n)+)*/;

export function spell({ modifier, name }: Import): string {
  return modifier === "" ? name : `${modifier} ${name}`;
}

/** Among the imports most like it, in order. With none like it, it begins a group. */
export function importInsertion(file: ProjectFile, added: Import): TextEdit {
  const { text } = file;
  const { pkg, imports } = headerOf(file);
  const line = `import ${spell(added)};`;
  const alike = imports.filter(({ modifier }) => modifier === added.modifier);
  const peers = closest(alike, added.name);
  const previous = peers.findLast(({ name }) => name < added.name);
  if (previous) return lineAfter(text, previous, line);
  if (peers[0]) return lineBefore(text, peers[0], line);
  const gap = mixesKinds(text, imports) ? "\n" : BLANK_LINE;
  if (alike[0] && PLATFORM.test(added.name)) return lineBefore(text, alike[0], line, gap);
  const last = alike.at(-1) ?? imports.at(-1) ?? pkg;
  return last ? lineAfter(text, last, line, gap) : firstStatement(text, line);
}

/** For a file that has neither a package nor imports above the place. */
export function firstStatement(text: string, line: string): TextEdit {
  const start = BANNER.exec(text)?.[0].length ?? 0;
  return lineBefore(text, { start, end: start }, line, BLANK_LINE);
}

/** Applies edits that may rename imports. A group of imports that was in order is put in order again. */
export function editKeepingOrder(file: ProjectFile, edits: readonly TextEdit[]): void {
  const before = headerOf(file).imports;
  const groups = groupsOf(file.text, before).filter((group) =>
    isSorted(before.slice(group.start, group.end)),
  );
  file.edit(edits);
  if (groups.length === 0) return;
  const after = headerOf(file).imports;
  file.edit(groups.flatMap(({ start, end }) => sorting(file.text, after.slice(start, end))));
}

function closest(imports: Statement[], name: string): Statement[] {
  const segments = name.split(".");
  const scores = imports.map((other) => {
    const shared = other.name.split(".").findIndex((segment, index) => segment !== segments[index]);
    const isSameFamily = PLATFORM.test(other.name) === PLATFORM.test(name);
    return isSameFamily ? 1 + (shared === -1 ? segments.length : shared) : 0;
  });
  const best = Math.max(1, ...scores);
  return imports.filter((_, index) => scores[index] === best);
}

/** A file that does not even set its static imports apart wants no new group. */
function mixesKinds(text: string, imports: Statement[]): boolean {
  return imports.some((each, index) => {
    const previous = imports[index - 1];
    return (
      previous && previous.modifier !== each.modifier && !/\n\s*\n/.test(text.slice(previous.end, each.start))
    );
  });
}

/** Runs of two or more imports of one kind, each alone on the line after the last, as ranges of indexes. */
function groupsOf(text: string, imports: Statement[]): Range[] {
  const groups: Range[] = [];
  let previous: Statement | undefined;
  for (const [index, each] of imports.entries()) {
    const isAlone = startsLine(text, each.start) && endsLine(text, each.end);
    const follows =
      previous?.modifier === each.modifier && lineEnd(text, previous.end) + 1 === lineStart(text, each.start);
    const start = isAlone && follows ? (groups.pop() as Range).start : index;
    groups.push({ start, end: index + 1 });
    previous = isAlone ? each : undefined;
  }
  return groups.filter(({ start, end }) => end - start > 1);
}

function isSorted(group: Statement[]): boolean {
  return group.every(({ name }, index) => (group[index - 1]?.name ?? "") <= name);
}

function sorting(text: string, group: Statement[]): TextEdit[] {
  const sorted = group.toSorted((a, b) => comparePaths(a.name, b.name));
  return group.flatMap((place, index) => {
    const { start, end } = sorted[index] as Statement;
    if (start === place.start) return [];
    return [
      { start: place.start, end: lineEnd(text, place.end), text: text.slice(start, lineEnd(text, end)) },
    ];
  });
}

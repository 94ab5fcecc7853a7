import { RugError } from "../../errors.ts";
import { indentAt } from "../../project/indentation.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import { applyEdits, type TextEdit } from "../../project/text-edit.ts";
import { type Instruction, readInstructions } from "./parse.ts";

/** The order in which people write them. Those in one group stay in the order in which they were added. */
const CONVENTIONAL_ORDER = [
  ["FROM"],
  ["MAINTAINER"],
  ["LABEL"],
  ["ENV"],
  ["WORKDIR"],
  ["ADD", "COPY", "RUN"],
  ["EXPOSE"],
  ["VOLUME"],
  ["HEALTHCHECK"],
  ["ENTRYPOINT"],
  ["CMD"],
];

/** Of these, Docker heeds only the last. */
const LAST_COUNTS = ["CMD", "ENTRYPOINT", "HEALTHCHECK"];

/** The instructions that make the final image. */
export function lastStage(file: ProjectFile): Instruction[] {
  const instructions = file.parsed(readInstructions);
  return instructions.slice(
    Math.max(
      instructions.findLastIndex(({ keyword }) => keyword === "FROM"),
      0,
    ),
  );
}

export function addInstruction(file: ProjectFile, keyword: string, contents: string): void {
  const content = checkedContent(file, keyword, contents);
  if (findAll(file, keyword).some((other) => contentOf(file, other) === content)) return;
  const stage = lastStage(file);
  const isLowerCase = stage.length > 0 && stage.every(({ start }) => /[a-z]/.test(file.text.charAt(start)));
  const line = `${isLowerCase ? keyword.toLowerCase() : keyword} ${content}`;
  splice(file, [placed(file.text, stage, keyword, line)], 1);
}

export function addOrUpdateInstruction(file: ProjectFile, keyword: string, contents: string): void {
  const content = checkedContent(file, keyword, contents);
  const found = findAll(file, keyword);
  const rivals = LAST_COUNTS.includes(keyword) ? found.slice(-1) : found;
  const [target] = rivals;
  if (!target) addInstruction(file, keyword, content);
  else if (!rivals.some((other) => contentOf(file, other) === content)) {
    const space = target.contentStart === target.start + keyword.length ? " " : "";
    splice(file, [{ start: target.contentStart, end: target.end, text: space + content }], 0);
  }
}

export function addOrUpdateLabels(file: ProjectFile, contents: string): void {
  const line = `LABEL ${checkedContent(file, "LABEL", contents)}`;
  const added: string[] = [];
  for (const { name, start, end } of readInstructions(line)[0]?.properties ?? []) {
    const text = line.slice(start, end);
    const old = findAll(file, "LABEL")
      .flatMap(({ properties }) => properties)
      .findLast((label) => label.name === name);
    if (old) splice(file, [{ start: old.start, end: old.end, text }], 0);
    else added.push(text);
  }
  if (added.length > 0) addInstruction(file, "LABEL", added.join(" "));
}

export function findAll(file: ProjectFile, keyword: string): Instruction[] {
  return lastStage(file).filter((instruction) => instruction.keyword === keyword);
}

function contentOf(file: ProjectFile, { contentStart, end }: Instruction): string {
  return file.text.slice(contentStart, end).trim();
}

/** A stray line break would start another instruction, and a stray backslash would swallow the next. */
function checkedContent(file: ProjectFile, keyword: string, contents: string): string {
  const content = contents.trim();
  const directives = file.text.slice(0, file.parsed(readInstructions)[0]?.start);
  const line = `${directives}\n${keyword} ${content}`;
  const [, next, ...more] = readInstructions(`${line}\nRUN next`);
  if (content !== "" && next?.start === line.length + 1 && more.length === 0) return content;
  throw new RugError(
    `${JSON.stringify(contents)} is not the text of one ${keyword} instruction. Give it some text, and end each line but the last with a continuation.`,
    { path: file.path },
  );
}

function placed(text: string, stage: Instruction[], keyword: string, line: string): TextEdit {
  const rank = CONVENTIONAL_ORDER.findIndex((group) => group.includes(keyword));
  const previous = CONVENTIONAL_ORDER.slice(0, rank + 1)
    .map((group) => stage.findLast((other) => group.includes(other.keyword)))
    .findLast((found) => found !== undefined);
  if (previous) {
    const isSpaced =
      previous.keyword !== keyword && /\n\n/.test(text.slice(previous.end - 1, previous.end + 2));
    const lead = `${isSpaced ? "\n\n" : "\n"}${indentAt(text, previous.start)}`;
    return { start: previous.end, end: previous.end, text: lead + line };
  }
  const next = stage.find((other) => other.keyword !== "ARG");
  const at = next?.start ?? text.length;
  return { start: at, end: at, text: next || /(^|\n)$/.test(text) ? `${line}\n` : `\n${line}` };
}

function splice(file: ProjectFile, edits: TextEdit[], added: number): void {
  const count = file.parsed(readInstructions).length + added;
  if (readInstructions(applyEdits(file.text, edits)).length === count) file.edit(edits);
  else {
    throw new RugError(
      "The instruction here is never finished, so it would swallow the new text. Correct the file and try again.",
      file.locate(edits[0]?.start ?? 0),
    );
  }
}

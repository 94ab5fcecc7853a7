import { RugError } from "../../errors.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import { applyEdits, editBetween, type TextEdit } from "../../project/text-edit.ts";
import { type Instruction, readInstructions, type Stretch } from "./parse.ts";

/** Part of an image's name, and where in the file it is written. */
interface Piece {
  text: string;
  start: number;
  isFromArg: boolean;
}

export interface ImageParts {
  name: string;
  tag: string;
  digest: string;
}

/** An `ARG` that doubles the one before it, line after line, would otherwise fill the memory. */
const MAX_PIECES = 1000;

/** A variable, perhaps with a fallback; or quotes and continuations, which add nothing. */
const SPECIAL = /\$\{(\w+)(?::?-([^}]*))?\}|\$(\w+)|["']|[\\`][ \t]*\n/g;

export function splitImage(image: string): ImageParts {
  const masked = image.replace(/\$\{[^}]*\}/g, (variable) => "x".repeat(variable.length));
  const digestAt = masked.includes("@") ? masked.indexOf("@") : image.length;
  const colon = masked.lastIndexOf(":", digestAt);
  // A colon before a slash is a registry's port.
  const tagAt = colon > masked.lastIndexOf("/", digestAt) ? colon : digestAt;
  return {
    name: image.slice(0, tagAt),
    tag: image.slice(tagAt + 1, digestAt),
    digest: image.slice(digestAt + 1),
  };
}

/** The image of a stage. A variable without a default stays as it is written. */
export function imageOf(text: string, instructions: readonly Instruction[], stage: number): string {
  return piecesOf(text, instructions, stage)
    .map((piece) => piece.text)
    .join("");
}

export function setImage(file: ProjectFile, stage: number, image: string): void {
  const instructions = file.parsed(readInstructions);
  const from = fromOf(instructions, stage);
  const old = imageOf(file.text, instructions, stage);
  if (image === old) return;
  const [word] = from.words;
  if (!word || !/^[\w$][\w$.:@/{}+-]*$/.test(image)) {
    const cause = word
      ? `"${image}" is not the name of an image, such as node:22.`
      : "This FROM names no image.";
    throw new RugError(cause, file.locate(from.start));
  }
  const pieces = piecesOf(file.text, instructions, stage);
  const edits = differences(old, image).map((edit) => inFile(pieces, edit));
  const isExact = edits.every((edit) => edit !== undefined) && gives(file.text, edits, stage, image);
  file.edit(isExact ? edits : [{ start: word.start, end: word.end, text: image }]);
}

export function fromOf(instructions: readonly Instruction[], stage: number): Instruction {
  const from = instructions.filter(({ keyword }) => keyword === "FROM")[stage];
  if (!from) throw new RugError("An earlier edit removed this stage. Query for it again.");
  return from;
}

function gives(text: string, edits: TextEdit[], stage: number, image: string): boolean {
  const overlap = edits.some((a) => edits.some((b) => a !== b && a.start <= b.start && b.start < a.end));
  if (overlap) return false;
  const edited = applyEdits(text, edits);
  return imageOf(edited, readInstructions(edited), stage) === image;
}

function piecesOf(text: string, instructions: readonly Instruction[], stage: number): Piece[] {
  const defaults = new Map<string, Piece[]>();
  for (const { keyword, properties } of instructions) {
    // Only the arguments above the first stage reach a FROM.
    if (keyword === "FROM") break;
    for (const { name, value } of keyword === "ARG" ? properties : []) {
      const pieces = value ? expand(text, value, defaults) : [];
      if (value && pieces.length <= MAX_PIECES)
        defaults.set(
          name,
          pieces.map((piece) => ({ ...piece, isFromArg: true })),
        );
    }
  }
  const [word] = fromOf(instructions, stage).words;
  return word ? expand(text, word, defaults) : [];
}

function expand(text: string, { start, end }: Stretch, defaults: ReadonlyMap<string, Piece[]>): Piece[] {
  const literal = (from: number, to: number): Piece => ({
    text: text.slice(from, to),
    start: from,
    isFromArg: false,
  });
  const pieces: Piece[] = [];
  let done = start;
  for (const { 0: found, 1: braced, 2: fallback, 3: bare, index } of text
    .slice(start, end)
    .matchAll(SPECIAL)) {
    const name = braced ?? bare;
    const value = defaults.get(name ?? "");
    if (name !== undefined && !value && fallback === undefined) continue;
    pieces.push(literal(done, start + index));
    done = start + index + found.length;
    if (fallback !== undefined && !value?.some((piece) => piece.text !== "")) {
      pieces.push(literal(done - 1 - fallback.length, done - 1));
    } else pieces.push(...(value ?? []));
  }
  return [...pieces, literal(done, end)];
}

/** Word by word, so that each change can go to its own `ARG`. */
function differences(old: string, image: string): TextEdit[] {
  const wanted = wordsOf(image);
  let offset = 0;
  return wordsOf(old).flatMap((words, part) => {
    const others = wanted[part] as string[];
    return Array.from({ length: Math.max(words.length, others.length) }, (_, index) => {
      const word = words[index] ?? "";
      const { start, end, text } = editBetween(word, others[index] ?? "");
      const edit = { start: offset + start, end: offset + end, text };
      offset += word.length;
      return edit;
    }).filter(({ start, end, text }) => start < end || text !== "");
  });
}

/** The name, the words of the tag, and the digest, each with the sign before it. */
function wordsOf(image: string): string[][] {
  const { name, tag, digest } = splitImage(image);
  return [[name], tag ? `:${tag}`.split(/(?=-)/) : [], digest ? [`@${digest}`] : []];
}

/** Undefined when the edit reaches across pieces. */
function inFile(pieces: readonly Piece[], edit: TextEdit): TextEdit | undefined {
  let offset = 0;
  const holders = pieces.flatMap((piece) => {
    const shift = piece.start - offset;
    const holds = offset <= edit.start && edit.end <= offset + piece.text.length;
    offset += piece.text.length;
    return holds ? [{ ...piece, shift }] : [];
  });
  // At the edge of a variable, `.1` lengthens its version, while `-alpine` is no part of it.
  const belongsInArg = !/^[-:@]/.test(edit.text);
  const holder =
    holders.find(({ isFromArg, text }) => isFromArg === belongsInArg && (text !== "" || !isFromArg)) ??
    holders[0];
  return holder && { start: edit.start + holder.shift, end: edit.end + holder.shift, text: edit.text };
}

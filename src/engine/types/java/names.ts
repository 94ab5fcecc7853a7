import { RugError } from "../../errors.ts";

/** Parts of patterns, all for the `u` flag. */
export const NAME_CHARACTER = String.raw`[\p{L}\p{N}\p{M}_$]`;
export const IDENTIFIER = String.raw`[\p{L}_$]${NAME_CHARACTER}*`;
export const DOTTED_NAME = String.raw`${IDENTIFIER}(?:\.${IDENTIFIER})*`;

const WHOLE_NAME = new RegExp(`^${DOTTED_NAME}$`, "u");
const RESERVED = new Set(
  `_ abstract assert boolean break byte case catch char class const continue default do double else enum
  extends false final finally float for goto if implements import instanceof int interface long native new
  null package private protected public return short static strictfp super switch synchronized this throw
  throws transient true try void volatile while`.split(/\s+/),
);
const NO_TYPE_NAME = /\.|^(permits|record|sealed|var|yield)$/;

export function isDottedName(name: string): boolean {
  return WHOLE_NAME.test(name) && !name.split(".").some((segment) => RESERVED.has(segment));
}

export function assertPackageName(name: string): void {
  if (isDottedName(name)) return;
  throw new RugError(
    `"${name}" cannot name a Java package. Give words that are no keywords, as in "com.example.shop".`,
  );
}

export function assertTypeName(name: string): void {
  if (isDottedName(name) && !NO_TYPE_NAME.test(name)) return;
  throw new RugError(`"${name}" cannot name a Java type. Give one word that is no keyword, as in "Invoice".`);
}

export function qualify(pkg: string, name: string): string {
  return pkg === "" ? name : `${pkg}.${name}`;
}

export function simpleNameOf(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

export function qualifierOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf(".")));
}

/** `a.b` is within `a.b` and `a`, but `a.bc` is not within `a.b`. */
export function isWithin(outer: string, name: string): boolean {
  return name === outer || name.startsWith(`${outer}.`);
}

export function folderOf(pkg: string): string {
  return pkg.replaceAll(".", "/");
}

/** A pattern for any of the names, taken literally. */
export function anyOf(names: readonly string[]): string {
  return `(?:${names.map((name) => name.replace(/[^\p{L}\p{N}\p{M}_/-]/gu, escapeCharacter)).join("|")})`;
}

/** Finds any of the names where it is no part of a longer word. */
export function wordPattern(names: readonly string[]): RegExp {
  return new RegExp(`(?<!${NAME_CHARACTER})${anyOf(names)}(?!${NAME_CHARACTER})`, "gu");
}

function escapeCharacter(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

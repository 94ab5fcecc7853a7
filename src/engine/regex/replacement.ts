import { pointAt, RugError } from "../errors.ts";
import type { TextEdit } from "../project/text-edit.ts";
import { groupNumberIn } from "./translate.ts";

/** The edits that Java's `replaceAll` makes, or its `replaceFirst` if the regex has no `g` flag. */
export function replacementEdits(text: string, regex: RegExp, replacement: string): TextEdit[] {
  const matches = regex.global
    ? [...text.matchAll(regex)]
    : [regex.exec(text)].filter((match) => match !== null);
  return matches.map((match) => ({
    start: match.index,
    end: match.index + match[0].length,
    text: expand(replacement, match),
  }));
}

function expand(replacement: string, match: RegExpExecArray): string {
  const fill = (token: string, escaped: string, digits: string, name: string, offset: number): string => {
    if (escaped) return escaped;
    const number = digits && groupNumberIn(digits, match.length - 1);
    if (number && Number(number) < match.length)
      return (match[Number(number)] ?? "") + digits.slice(number.length);
    if (name && Object.hasOwn(match.groups ?? {}, name)) return match.groups?.[name] ?? "";
    const problem =
      token === "\\" ? "ends in a backslash" : `has ${token}, which names no group of the pattern`;
    throw new RugError(
      `This replacement ${problem}. Write \\${token[0]} for the character itself.\n${pointAt(replacement, offset)}`,
    );
  };
  return replacement.replace(/\\(.)?|\$(?:(\d+)|\{(\w+)\})?/gs, fill);
}

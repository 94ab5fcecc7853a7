import { indentAt, indentUnit, lineEnd, lineStart } from "../../project/indentation.ts";
import { insertAt, startsLine } from "../../project/line-edits.ts";
import type { TextEdit } from "../../project/text-edit.ts";
import { childElements, holdsText, isBlank } from "./elements.ts";
import { type Fragment, type Layout, render } from "./fragment.ts";
import type { XmlChild, XmlElement } from "./parse.ts";

const BLANK_LINE = /\n[ \t]*\n/;
const TRAILING_COMMENTS = /(?:[ \t]*<!--(?:(?!-->).)*-->)*[ \t]*(?=\n)/y;

/** Puts a child after `previous`, or first without one. */
export function insertion(
  text: string,
  parent: XmlElement,
  previous: XmlElement | undefined,
  fragment: Fragment,
): TextEdit {
  const neighbour = previous ?? childElements(parent)[0];
  if (!neighbour || !parent.content) return onlyChild(text, parent, fragment);
  const offset = previous?.end ?? parent.content.start;
  const layout = layoutOf(text, neighbour);
  if (!layout) return insertAt(offset, render(fragment));
  const xml = render(fragment, layout);
  const blank = isSpaced(text, parent, xml.includes("\n")) ? "\n" : "";
  const isPadded = /^[ \t]*\n[ \t]*\n/.test(text.slice(offset, neighbour.start));
  const line = `\n${layout.indent}${xml}`;
  return insertAt(pastComments(text, offset), previous || isPadded ? blank + line : line + blank);
}

/** Undefined for an element that shares its line with what comes before. */
export function layoutOf(text: string, element: XmlElement): Layout | undefined {
  if (!startsLine(text, element.start)) return undefined;
  const indent = indentAt(text, element.start);
  const outer = element.parent ? indentAt(text, element.parent.start) : indent;
  const step = indent.startsWith(outer) ? indent.slice(outer.length) : "";
  return { indent, unit: step || indentUnit(text) };
}

/** Takes the lines too when nothing else is on them, and the blank line that set them apart. */
export function removal(text: string, { start, end }: XmlChild): TextEdit {
  const rest = text.slice(end, lineEnd(text, end));
  if (!startsLine(text, start)) return { start, end, text: "" };
  if (rest.trim() !== "") return { start, end: end + rest.length - rest.trimStart().length, text: "" };
  const lines = { start: lineStart(text, start), end: end + rest.length + 1, text: "" };
  const above = text.slice(lineStart(text, lines.start - 1), lines.start - 1);
  const below = text.slice(lines.end, lineEnd(text, lines.end));
  if (above.trim() === "" && /^\s*($|<\/)/.test(below))
    return { ...lines, start: lines.start - above.length - 1 };
  const isFirst = /^\s*<[^/!][^<]*(?<!\/)>\s*$/.test(above);
  return isFirst && below.trim() === "" ? { ...lines, end: lines.end + below.length + 1 } : lines;
}

/** Gives `<name/>` an end tag. */
export function opening(text: string, element: XmlElement, content: string): TextEdit {
  const start = element.start + text.slice(element.start, element.end - 2).trimEnd().length;
  return { start, end: element.end, text: `>${content}</${element.name}>` };
}

function onlyChild(text: string, parent: XmlElement, fragment: Fragment): TextEdit {
  const { content } = parent;
  const outer = holdsText(parent) ? undefined : layoutOf(text, parent);
  if (!outer)
    return content ? insertAt(content.end, render(fragment)) : opening(text, parent, render(fragment));
  const indent = outer.indent + outer.unit;
  const lines = `\n${indent}${render(fragment, { ...outer, indent })}`;
  if (!content) return opening(text, parent, `${lines}\n${outer.indent}`);
  const start = parent.children.findLast((child) => !isBlank(child))?.end ?? content.start;
  if (startsLine(text, content.end)) return insertAt(lineEnd(text, start), lines);
  return { start, end: content.end, text: `${lines}\n${outer.indent}` };
}

/** Whether most siblings of this size have a blank line above them. */
function isSpaced(text: string, parent: XmlElement, isBlock: boolean): boolean {
  const siblings = childElements(parent);
  const gaps = siblings.flatMap(({ start, end }, index) => {
    const previous = siblings[index - 1];
    const isAlike = text.slice(start, end).includes("\n") === isBlock;
    return previous && isAlike ? [text.slice(previous.end, start)] : [];
  });
  return gaps.filter((gap) => BLANK_LINE.test(gap)).length * 2 > gaps.length;
}

function pastComments(text: string, offset: number): number {
  TRAILING_COMMENTS.lastIndex = offset;
  return offset + (TRAILING_COMMENTS.exec(text)?.[0].length ?? 0);
}

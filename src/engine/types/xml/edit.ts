import { RugError } from "../../errors.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import type { TextEdit } from "../../project/text-edit.ts";
import { childElements, isBlank, textOf } from "./elements.ts";
import { escapeText, type Fragment, fragmentOf, render } from "./fragment.ts";
import { parseXml, type XmlAttribute, type XmlChild, type XmlElement, type XmlLeaf } from "./parse.ts";
import { insertion, layoutOf, opening, removal } from "./placement.ts";

// Each of these makes the nodes of earlier parses stale.

const DECLARED_ENCODING = /^<\?xml[^>]*encoding\s*=\s*["']([^"']+)/;

/** After `previous`, or first without one. */
export function insertElement(
  file: ProjectFile,
  parent: XmlElement,
  previous: XmlElement | undefined,
  fragment: Fragment,
): void {
  splice(file, [insertion(file.text, parent, previous, fragment)]);
}

export function appendElement(file: ProjectFile, parent: XmlElement, fragment: Fragment): void {
  insertElement(file, parent, childElements(parent).at(-1), fragment);
}

/** An element that differs only in its layout stays as it is. */
export function replaceElement(file: ProjectFile, old: XmlElement, fragment: Fragment): void {
  const { text } = file;
  const isSame = (xml: string): boolean =>
    [xml, fitEncoding(file, xml)].includes(render(fragmentOf(old, text)));
  if (isSame(render(fragmentOf(fragment.element, fragment.source)))) return;
  splice(file, [{ start: old.start, end: old.end, text: render(fragment, layoutOf(text, old)) }]);
}

export function removeNode(file: ProjectFile, node: XmlChild | XmlAttribute): void {
  if (node.kind === "element" && !node.parent) {
    throw new RugError(
      "The root element cannot be deleted. Delete the file instead.",
      file.locate(node.start),
    );
  }
  const isOnOwnLines = node.kind === "element" || node.kind === "comment";
  splice(file, [isOnOwnLines ? removal(file.text, node) : { start: node.start, end: node.end, text: "" }]);
}

/** Comments in an element stay; elements in it go. */
export function setText(file: ProjectFile, node: XmlChild | XmlAttribute, value: string): void {
  if ((node.kind === "element" ? textOf(node) : node.text) === value) return;
  if (node.kind === "attribute") splice(file, [attributeEdit(file.text, node, value)]);
  else if (node.kind === "element") splice(file, contentEdits(file.text, node, value));
  else splice(file, [leafEdit(node, value)]);
}

/** For values whose outer white space is only layout, which stays. */
export function setTrimmedText(file: ProjectFile, element: XmlElement, value: string): void {
  if (textOf(element).trim() === value.trim()) return;
  const [only, another] = element.children.filter((child) => child.kind !== "comment" && !isBlank(child));
  if (!only || another || only.kind === "element") setText(file, element, value);
  else
    setText(
      file,
      only,
      only.text.replace(/\S(.*\S)?/s, () => value),
    );
}

function contentEdits(text: string, element: XmlElement, value: string): TextEdit[] {
  const { content, children } = element;
  if (!content) return [opening(text, element, escapeText(value))];
  if (childElements(element).length > 0) return [{ ...content, text: escapeText(value) }];
  const leaves = children.filter(
    (child): child is XmlLeaf => child.kind === "text" || child.kind === "cdata",
  );
  const kept = leaves.find((leaf) => !isBlank(leaf)) ?? leaves[0];
  if (!kept) return [{ start: content.start, end: content.start, text: escapeText(value) }];
  return leaves.map((leaf) =>
    leaf === kept ? leafEdit(leaf, value) : { start: leaf.start, end: leaf.end, text: "" },
  );
}

function leafEdit({ kind, start, end }: XmlLeaf, value: string): TextEdit {
  if (kind === "comment") return { start, end, text: `<!--${value.replaceAll("-->", "-- >")}-->` };
  const staysCdata = kind === "cdata" && !/]]>|\r/.test(value);
  return { start, end, text: staysCdata ? `<![CDATA[${value}]]>` : escapeText(value) };
}

function attributeEdit(text: string, { content }: XmlAttribute, value: string): TextEdit {
  const escaped = escapeText(value).replace(/[\t\n]/g, reference);
  const isDoubleQuoted = text[content.end] === '"';
  return {
    ...content,
    text: isDoubleQuoted ? escaped.replaceAll('"', "&quot;") : escaped.replaceAll("'", "&apos;"),
  };
}

function splice(file: ProjectFile, edits: readonly TextEdit[]): void {
  file.edit(
    edits.map((edit) => ({ ...edit, text: fitEncoding(file, edit.text) })),
    parseXml,
  );
}

/** Writes as references the characters on which the file's bytes and its declaration would disagree. */
function fitEncoding(file: ProjectFile, xml: string): string {
  const declared = DECLARED_ENCODING.exec(file.text)?.[1] ?? "UTF-8";
  const isSingleByte = file.encoding.charset === "latin1";
  if (!isSingleByte && /^utf/i.test(declared)) return xml;
  const isLatin1 = isSingleByte && /^(iso-8859-1|windows-1252)$/i.test(declared);
  const foreign = isLatin1 ? /[^\t-~\xa0-\xff]/gu : /[^\t-~]/gu;
  return xml
    .replace(/<!\[CDATA\[.*?]]>/gs, (section) => section.replace(foreign, "]]>$&<![CDATA["))
    .replace(foreign, reference);
}

function reference(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

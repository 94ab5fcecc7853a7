import { RugError } from "../../errors.ts";
import { toLf } from "../../project/line-endings.ts";
import { holdsText, isBlank } from "./elements.ts";
import { parseXml, type XmlChild, type XmlElement } from "./parse.ts";

const NAME = /^[\p{L}_][\p{L}\p{N}_.:-]*$/u;

/** An element that is about to be written into a file. */
export interface Fragment {
  element: XmlElement;
  /** The text that its offsets refer to. */
  source: string;
  /** Comments beside it come along. */
  nodes: XmlChild[];
}

/** The indentation of the first line, and of each level. Without one, all goes on one line. */
export interface Layout {
  indent: string;
  unit: string;
}

export function escapeText(text: string): string {
  return toLf(text)
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll("\r", "&#13;");
}

export function wrap(name: string, xml: string): string {
  if (!NAME.test(name)) {
    throw new RugError(
      `"${name}" cannot name an XML element. Start with a letter, and use only letters, digits and _ . -`,
    );
  }
  return `<${name}>${xml}</${name}>`;
}

/** `xml` is one whole element, or else the markup or plain text inside a new one called `name`. */
export function readFragment(name: string, xml: string): Fragment {
  const markup = toLf(xml)
    .trim()
    .replace(/^<\?xml\s[^>]*>/, "");
  if (!markup.startsWith("<")) return readFragment(name, wrap(name, escapeText(xml)));
  const source = wrap("fragment", markup);
  const holder = parseXml(source, `the XML given for <${name}>`);
  const [element, another] = holder.children.filter((child) => child.kind === "element");
  if (!element || another || holdsText(holder)) return readFragment(name, wrap(name, markup));
  return { element, source, nodes: holder.children };
}

export function fragmentOf(element: XmlElement, source: string): Fragment {
  return { element, source, nodes: [element] };
}

export function render({ nodes, source }: Fragment, layout?: Layout): string {
  return renderAll(nodes, source, layout).trimStart();
}

function renderAll(nodes: readonly XmlChild[], source: string, layout: Layout | undefined): string {
  const rendered = nodes.map((node, index) => {
    if (isBlank(node)) return "";
    const previous = nodes[index - 1];
    const gap = previous && isBlank(previous) ? source.slice(previous.start, previous.end) : "";
    return (layout ? breakBefore(node, gap, layout) : "") + renderOne(node, source, layout);
  });
  return rendered.join("");
}

function breakBefore(node: XmlChild, gap: string, { indent }: Layout): string {
  if (node.kind === "comment" && gap !== "" && !gap.includes("\n")) return " ";
  return (/\n.*\n/s.test(gap) ? "\n\n" : "\n") + indent;
}

function renderOne(node: XmlChild, source: string, layout: Layout | undefined): string {
  if (node.kind !== "element" || !node.content || keepsSpace(node)) return source.slice(node.start, node.end);
  const inner = layout && { ...layout, indent: layout.indent + layout.unit };
  const startTag = source.slice(node.start, node.content.start);
  return `${startTag}${renderAll(node.children, source, inner)}${layout ? `\n${layout.indent}` : ""}</${node.name}>`;
}

function keepsSpace(element: XmlElement): boolean {
  const isPreserved = element.attributes.some(
    ({ name, text }) => name === "xml:space" && text === "preserve",
  );
  return isPreserved || holdsText(element) || element.children.every(isBlank);
}

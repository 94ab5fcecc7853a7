import type { XmlChild, XmlElement } from "./parse.ts";

export function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

export function childElements(parent: XmlElement | undefined, name?: string): XmlElement[] {
  const elements = parent?.children.filter((child) => child.kind === "element") ?? [];
  return name === undefined ? elements : elements.filter((element) => localName(element.name) === name);
}

/** Follows the first child of each name. */
export function elementAt(from: XmlElement | undefined, ...names: string[]): XmlElement | undefined {
  return names.reduce((parent, name) => childElements(parent, name)[0], from);
}

export function isCharacters({ kind }: XmlChild): boolean {
  return kind === "text" || kind === "cdata";
}

export function isBlank(node: XmlChild): boolean {
  return node.kind === "text" && /^[ \t\n]*$/.test(node.text);
}

/** Whether white space in it may carry meaning. */
export function holdsText({ children }: XmlElement): boolean {
  return children.some((child) => isCharacters(child) && !isBlank(child));
}

export function textOf(node: XmlChild): string {
  if (node.kind === "element") return node.children.map(textOf).join("");
  return isCharacters(node) ? node.text : "";
}

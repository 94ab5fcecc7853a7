import type * as Library from "@rgrove/parse-xml";
import { locate, messageOf, RugError } from "../../errors.ts";
import { lazyModule } from "../../lazy-module.ts";
import { baseName } from "../../project/paths.ts";

const library = lazyModule<typeof Library>("@rgrove/parse-xml");

const DEEPEST = 256;
const MARKUP =
  /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|(<\/)|(<[^!<](?:[^<>"']|"[^"<]*"|'[^'<]*')*(?<!\/)>)/gs;
const START_TAG = /<(?:[^>"']+|"[^"]*"|'[^']*')*>/y;
const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

interface Placed {
  start: number;
  end: number;
}

export interface XmlElement extends Placed {
  kind: "element";
  name: string;
  /** Between the tags. Undefined for `<name/>`. */
  content: Placed | undefined;
  attributes: XmlAttribute[];
  children: XmlChild[];
  parent: XmlElement | undefined;
}

/** It starts at the white space before its name. */
export interface XmlAttribute extends Placed {
  kind: "attribute";
  name: string;
  text: string;
  /** Between the quotes. */
  content: Placed;
}

export interface XmlLeaf extends Placed {
  kind: "text" | "cdata" | "comment" | "pi";
  text: string;
  parent: XmlElement;
}

export type XmlChild = XmlElement | XmlLeaf;

/** Gives the root element. Entities that a DTD declares stay as written: nothing is fetched or expanded. */
export function parseXml(text: string, path: string): XmlElement {
  // Maven also knows HTML's entities.
  const ignoreUndefinedEntities = baseName(path) === "pom.xml" || text.includes("<!DOCTYPE");
  const options = { includeOffsets: true, preserveCdata: true, preserveComments: true };
  try {
    countLevels(text);
    const { root } = library().parseXml(text, { ...options, ignoreUndefinedEntities });
    return toElement(root as Library.XmlElement, text, undefined, 1);
  } catch (error) {
    if ((error as Error).name === "RangeError") {
      throw new RugError(`This XML nests more than ${DEEPEST} elements deep, which is the limit.`, { path });
    }
    if (!(error instanceof library().XmlError)) throw error;
    const cause = messageOf(error).replace(/ \(line \d+.*/s, "");
    // The library counts code points.
    const offset = [...text].slice(0, error.pos).join("").length;
    throw new RugError(
      `This is not valid XML: ${cause}. Correct it and try again.`,
      locate(path, text, offset),
    );
  }
}

/** The library recurses, and builds the whole tree before `toElement` could count. */
function countLevels(text: string): void {
  let depth = 0;
  for (const [, endTag, startTag] of text.matchAll(MARKUP)) {
    if (endTag) depth = Math.max(0, depth - 1);
    if (startTag) depth += 1;
    if (depth > DEEPEST) throw new RangeError();
  }
}

function toElement(
  node: Library.XmlElement,
  text: string,
  parent: XmlElement | undefined,
  depth: number,
): XmlElement {
  // As the library's own recursion does when the stack runs out.
  if (depth > DEEPEST) throw new RangeError();
  const { name, start, end } = node;
  START_TAG.lastIndex = start;
  const tag = START_TAG.exec(text)?.[0] ?? "";
  const content = tag.endsWith("/>")
    ? undefined
    : { start: start + tag.length, end: text.lastIndexOf("<", end - 1) };
  const attributes = attributesOf(node, tag);
  const element: XmlElement = {
    kind: "element",
    name,
    start,
    end,
    content,
    attributes,
    children: [],
    parent,
  };
  element.children = node.children.map((child): XmlChild => {
    if ("attributes" in child) return toElement(child, text, element, depth + 1);
    const value = "text" in child ? child.text : child.content;
    return {
      kind: child.type as XmlLeaf["kind"],
      start: child.start,
      end: child.end,
      text: value,
      parent: element,
    };
  });
  return element;
}

/** The library gives attributes no offsets. */
function attributesOf(node: Library.XmlElement, tag: string): XmlAttribute[] {
  if (!tag.includes("=")) return [];
  return [...tag.matchAll(ATTRIBUTE)].map(({ 0: whole, 1: name = "", 2: double, 3: single = "", index }) => {
    const start = node.start + index;
    const end = start + whole.length;
    const content = { start: end - 1 - (double ?? single).length, end: end - 1 };
    return { kind: "attribute", name, text: node.attributes[name] ?? "", start, end, content };
  });
}

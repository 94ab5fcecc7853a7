import type { Shape } from "../syntax/shape.ts";
import { isBlank, isCharacters, localName } from "./elements.ts";
import { parseXml, type XmlElement } from "./parse.ts";

/** The tree of `XmlFile`: elements, their attributes' values, and their text under ANTLR's name for it. */
export function parseXmlShapes(text: string, path: string): Shape {
  return shape("document", "document", { start: 0, end: text.length }, [elementShape(parseXml(text, path))]);
}

function elementShape(element: XmlElement): Shape {
  const attributes = element.attributes.map(({ name, content }) =>
    shape(localName(name), "attribute", content),
  );
  const content = element.children.flatMap((child) => {
    if (child.kind === "element") return elementShape(child);
    if (!isCharacters(child) || isBlank(child)) return [];
    return shape(child.kind.toUpperCase(), child.kind.toUpperCase(), child);
  });
  return shape(localName(element.name), "element", element, [...attributes, ...content]);
}

function shape(
  name: string,
  type: string,
  { start, end }: Pick<Shape, "start" | "end">,
  children: Shape[] = [],
): Shape {
  return { name, type, field: undefined, isToken: false, start, end, children };
}

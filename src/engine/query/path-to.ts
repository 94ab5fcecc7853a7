import type { FileNode } from "../types/file/file-node.ts";
import type { RugNode } from "../types/rug-node.ts";
import { TextNode } from "../types/text-node.ts";

const PLAIN_NAME = /^[\w$#-][\w.$#-]*$/;

/** An expression, from the project, for the innermost of `roots` or their descendants at that position. */
export function expressionAt(
  file: FileNode,
  roots: readonly RugNode[],
  line: number,
  column: number,
): string | null {
  const offset = offsetOf(file.content, line, column);
  const covers = (node: RugNode): boolean =>
    !(node instanceof TextNode) || (node.span.start <= offset && offset < node.span.end);
  const root = offset === -1 ? undefined : roots.find(covers);
  if (!root) return null;
  const steps = [...file.path.split("/").map(nameStep), `${root.typeName}()${positionIn(roots, root)}`];
  for (let siblings = root.children(); ; ) {
    const node = siblings.find((sibling) => sibling instanceof TextNode && covers(sibling));
    if (!node) return `/${steps.join("/")}`;
    const name = node.nodeName();
    const namesakes = siblings.filter((sibling) => sibling.nodeName() === name);
    steps.push(PLAIN_NAME.test(name) ? name + positionIn(namesakes, node) : `*${positionIn(siblings, node)}`);
    siblings = node.children();
  }
}

function nameStep(name: string): string {
  return PLAIN_NAME.test(name) ? name : `*[@name="${name.replace(/["\\]/g, "\\$&")}"]`;
}

function positionIn(nodes: readonly RugNode[], node: RugNode): string {
  return nodes.length > 1 ? `[${nodes.indexOf(node) + 1}]` : "";
}

/** -1 when the text has no such place. */
function offsetOf(text: string, line: number, column: number): number {
  const lines = text.split("\n");
  if (column < 1 || column > (lines[line - 1]?.length ?? 0)) return -1;
  return lines.slice(0, line - 1).reduce((offset, { length }) => offset + length + 1, column - 1);
}

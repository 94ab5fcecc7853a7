import type { Node, TreeCursor } from "web-tree-sitter";

/** A syntax node as plain data. */
export interface Shape {
  /** What path expressions call it. */
  name: string;
  /** What tree-sitter calls it, which also selects it. */
  type: string;
  /** Its role in its parent, such as `body`, which serves as an edge. */
  field: string | undefined;
  /** Keywords and punctuation, which are no nodes to a Rug unless a language names them. */
  isToken: boolean;
  start: number;
  end: number;
  children: Shape[];
}

/** A loop, because a long chain of calls or of `+` nests deeper than the stack allows. */
export function copyTree(root: Node): Shape {
  const cursor = root.walk();
  const top = shapeAt(cursor);
  const open = [top];
  while (open.length > 0) {
    if (!cursor.gotoFirstChild()) {
      open.pop();
      while (open.length > 0 && !cursor.gotoNextSibling()) {
        cursor.gotoParent();
        open.pop();
      }
    }
    const parent = open.at(-1);
    if (!parent) break;
    const shape = shapeAt(cursor);
    parent.children.push(shape);
    open.push(shape);
  }
  cursor.delete();
  return top;
}

/** Every shape of the tree, each before its children. */
export function allShapes(root: Shape): Shape[] {
  const shapes = [root];
  for (const shape of shapes) for (const child of shape.children) shapes.push(child);
  return shapes;
}

function shapeAt(cursor: TreeCursor): Shape {
  const type = cursor.nodeType;
  return {
    name: type,
    type,
    field: cursor.currentFieldName ?? undefined,
    isToken: !cursor.nodeIsNamed,
    start: cursor.startIndex,
    end: cursor.endIndex,
    children: [],
  };
}

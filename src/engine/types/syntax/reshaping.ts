import type { Shape } from "./shape.ts";

/** A node that tree-sitter lacks, around one or more neighbours. */
export function around(name: string, children: Shape[]): Shape {
  const { start, field } = children[0] as Shape;
  const { end } = children.at(-1) as Shape;
  return {
    name,
    type: name,
    field: children.length === 1 ? field : undefined,
    isToken: false,
    start,
    end,
    children,
  };
}

export function isCode({ isToken, type }: Shape): boolean {
  return !isToken && !type.endsWith("comment");
}

/** Puts each child that passes inside a node of its own. */
export function wrapEach(parent: Shape, name: string, passes: (child: Shape) => boolean = isCode): void {
  parent.children = parent.children.map((child) => (passes(child) ? around(name, [child]) : child));
}

/** Puts the children from the first that passes to the last inside one node. */
export function wrapRun(parent: Shape, name: string, passes: (child: Shape) => boolean = isCode): void {
  const first = parent.children.findIndex(passes);
  if (first === -1) return;
  const run = parent.children.slice(first, parent.children.findLastIndex(passes) + 1);
  parent.children.splice(first, run.length, around(name, run));
}

/** Gives a node's place to an outer one of the same extent. */
export function nest(shape: Shape, outer: string, inner: string): void {
  const type = shape.type === outer ? inner : shape.type;
  shape.children = [{ ...shape, name: inner, type, field: undefined }];
  shape.name = outer;
  shape.type = outer;
}

/** Replaces the children of this type with their own. */
export function dissolve(parent: Shape, type: string): void {
  parent.children = parent.children.flatMap((child) => (child.type === type ? child.children : [child]));
}

export function inField(...fields: string[]): (child: Shape) => boolean {
  return ({ field }) => field !== undefined && fields.includes(field);
}

export function named(...names: string[]): (child: Shape) => boolean {
  return ({ name }) => names.includes(name);
}

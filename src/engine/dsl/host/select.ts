import { RugError } from "../../errors.ts";
import { didYouMean } from "../../nearest.ts";
import { evaluatePath } from "../../query/evaluate.ts";
import { TypeLookup } from "../../query/type-lookup.ts";
import { findNodeType, NODE_TYPES } from "../../types/index.ts";
import { ContainerNode } from "../../types/project/container-node.ts";
import type { RugNode } from "../../types/rug-node.ts";

/** What `with NAME` selects under a node: its children of that type or name, a stored query, or a type. */
export function select(from: RugNode, name: string, storedQuery?: string): RugNode[] {
  const type = findNodeType(name);
  const lookup = new TypeLookup(name, []);
  const isContainer = from instanceof ContainerNode;
  // `with File` means every file, not only a folder's own, and a folder must not hide a variable.
  const skipsChildren = isContainer && (type !== undefined || storedQuery !== undefined);
  const children = skipsChildren ? [] : from.children().filter((child) => lookup.accepts(child));
  if (children.length > 0) return children;
  if (storedQuery !== undefined) return evaluatePath(from, storedQuery);
  if (!type && isContainer && name.includes(".")) {
    const known = NODE_TYPES.flatMap(({ names }) => names);
    throw new RugError(`There is no type ${name}.${didYouMean(name, known)}`);
  }
  lookup.assertKnown([from]);
  return lookup.resolve(from);
}

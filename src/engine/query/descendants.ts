import { ContainerNode } from "../types/project/container-node.ts";
import type { RugNode } from "../types/rug-node.ts";
import { GuestNode } from "./guest-node.ts";
import { NodeSet } from "./node-set.ts";

/** In document order. A `File` has no children, so this parses nothing that is not open already. */
export function descendantsOf(root: RugNode): RugNode[] {
  const found: RugNode[] = [];
  // Only a Rug's own objects can form a cycle.
  const guests = new NodeSet();
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node instanceof GuestNode && !guests.add(node)) continue;
    if (node !== root) found.push(node);
    for (const child of node.children().toReversed()) pending.push(child);
  }
  return found;
}

/** Drops the directories inside others of the list, whose descendants would be visited twice. */
export function outermost(nodes: readonly RugNode[]): RugNode[] {
  const containers = new Set<RugNode>(nodes.filter((node) => node instanceof ContainerNode));
  const isInside = ({ parentNode }: RugNode): boolean =>
    parentNode !== undefined && (containers.has(parentNode) || isInside(parentNode));
  return nodes.filter((node) => !(containers.has(node) && isInside(node)));
}

import { FileBackedNode } from "../types/file-backed-node.ts";
import type { RugNode } from "../types/rug-node.ts";
import { TextNode } from "../types/text-node.ts";
import { GuestNode } from "./guest-node.ts";

/** Types make new node objects each time that they are asked, so sameness goes by what a node stands for. */
export class NodeSet {
  readonly #seen = new Map<object, Set<string>>();

  /** False if it was there already. */
  add(node: RugNode): boolean {
    const [owner, part] = identityOf(node);
    const parts = this.#seen.get(owner) ?? new Set();
    if (parts.has(part)) return false;
    this.#seen.set(owner, parts.add(part));
    return true;
  }
}

export function distinct(nodes: readonly RugNode[]): RugNode[] {
  const seen = new NodeSet();
  return nodes.filter((node) => seen.add(node));
}

function identityOf(node: RugNode): [owner: object, part: string] {
  if (node instanceof GuestNode) return [node.guest, ""];
  if (node instanceof FileBackedNode) return [node.file, node.typeName];
  if (!(node instanceof TextNode)) return [node, ""];
  const { file, start, end } = node.span;
  return [file, `${start} ${end} ${node.typeName} ${node.nodeName()}`];
}

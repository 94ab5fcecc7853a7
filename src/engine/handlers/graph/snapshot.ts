import type { NodeSnapshot } from "../plan/plan.ts";
import type { CortexNode } from "./cortex-node.ts";

const DEEPEST = 4;
const LONGEST_LIST = 50;
/** A snapshot is stored with its message. Past this many nodes, relations are left out. */
const MOST_NODES = 500;

/** A node with what is loaded around it, nearest first. It fetches nothing and leaves out cycles. */
export function snapshotOf(root: CortexNode): NodeSnapshot {
  const pending: { node: CortexNode; trail: CortexNode[]; snapshot: NodeSnapshot }[] = [];
  const add = (node: CortexNode, above: CortexNode[]): NodeSnapshot => {
    const { type, url } = node.shared;
    const snapshot: NodeSnapshot = { type, ...(url && { url }) };
    pending.push({ node, trail: [...above, node], snapshot });
    return snapshot;
  };
  const top = add(root, []);
  for (const { node, trail, snapshot } of pending) {
    const mayBranch = trail.length <= DEEPEST && pending.length < MOST_NODES;
    for (const name of node.loadedFields()) {
      const value = node.readField(name);
      if (value === null || value === undefined) continue;
      if (typeof value !== "object") snapshot[name] = value;
      else if (mayBranch) {
        const others = [value].flat().filter((other) => !trail.includes(other));
        const copies = others.slice(0, LONGEST_LIST).map((other) => add(other, trail));
        if (Array.isArray(value) || copies[0]) snapshot[name] = Array.isArray(value) ? copies : copies[0];
      }
    }
  }
  return top;
}

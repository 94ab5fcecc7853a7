import type { CortexType, Field, GraphNode, Primitive } from "./graph-node.ts";

/** A node as a worker knows it: its plain values, and an id by which to ask for the rest. */
export interface SharedNode {
  id: number;
  type: CortexType;
  url?: string;
  values: Record<string, Primitive>;
  /** The relations that are at hand, and the fields that must be fetched. Any other is unset. */
  atHand: string[];
  deferred: string[];
}

export type SharedValue = Primitive | SharedNode[] | null;

/** The nodes that one task has seen. They stay with the parent, which answers for their fields. */
export class SharedGraph {
  readonly #nodes: GraphNode[] = [];
  readonly #shared = new Map<string, SharedNode>();

  share(node: GraphNode): SharedNode {
    const key = `${node.type} ${node.key}`;
    const shared = this.#shared.get(key) ?? describe(this.#nodes.push(node) - 1, node);
    this.#shared.set(key, shared);
    return shared;
  }

  async read(id: number, name: string): Promise<SharedValue> {
    const field = this.#nodes[id]?.fields[name];
    const value = (typeof field === "function" ? await field() : field) ?? null;
    return value !== null && typeof value === "object"
      ? [value].flat().map((node) => this.share(node))
      : value;
  }
}

function describe(id: number, { type, url, fields }: GraphNode): SharedNode {
  const set = Object.entries(fields).filter(([, field]) => field !== null && field !== undefined);
  const namesOf = (kind: string): string[] =>
    set.filter(([, field]) => typeof field === kind).map(([name]) => name);
  const isPlain = (field: Field): boolean => !["object", "function"].includes(typeof field);
  const values = Object.fromEntries(set.filter(([, field]) => isPlain(field))) as SharedNode["values"];
  return { id, type, url, values, atHand: namesOf("object"), deferred: namesOf("function") };
}

import { RugError } from "../../errors.ts";
import type { Step } from "../../query/syntax.ts";
import { member } from "../../types/members.ts";
import { RugNode } from "../../types/rug-node.ts";
import type { NodeSnapshot } from "../plan/plan.ts";
import { isCortexType, kindOf, type Primitive, relationsOf, routesBetween } from "./graph-node.ts";
import type { SharedNode, SharedValue } from "./shared-graph.ts";
import { snapshotOf } from "./snapshot.ts";

type Value = Primitive | CortexNode[] | null;

/** A run's view of the graph: one object for each node. */
export class CortexGraph {
  readonly #nodes = new Map<number, CortexNode>();

  constructor(private readonly ask: (id: number, field: string) => SharedValue) {}

  node(shared: SharedNode): CortexNode {
    const node = this.#nodes.get(shared.id) ?? new CortexNode(shared, this);
    this.#nodes.set(shared.id, node);
    return node;
  }

  read(id: number, field: string): Value {
    const value = this.ask(id, field);
    return Array.isArray(value) ? value.map((shared) => this.node(shared)) : value;
  }
}

/** An issue, a push or the like, as a handler holds it. */
export class CortexNode extends RugNode {
  readonly tags: readonly string[];
  readonly #known: Map<string, Value>;

  constructor(
    readonly shared: SharedNode,
    private readonly graph: CortexGraph,
  ) {
    super(undefined);
    this.tags = [shared.type, "-dynamic"];
    this.#known = new Map(Object.entries(shared.values));
  }

  @member()
  toJSON(): NodeSnapshot {
    return snapshotOf(this);
  }

  /** The fields that can be read without a request to GitHub. */
  loadedFields(): string[] {
    return [...new Set([...this.#known.keys(), ...this.shared.atHand])];
  }

  /** An unset field is null, or an empty list. Undefined when the type has no such field. */
  override readField(name: string): Value | CortexNode | undefined {
    const kind = kindOf(this.shared.type, name);
    if (kind === undefined) return undefined;
    const value = this.#read(name);
    if (kind.endsWith("[]")) return value ?? [];
    return Array.isArray(value) ? (value[0] ?? null) : value;
  }

  override dynamicMember(name: string): unknown {
    return this.readField(name);
  }

  override related(edge: string): CortexNode[] {
    return [this.readField(edge)].flat().filter((value) => value instanceof CortexNode);
  }

  /** Follows only the relations that can lead to what the step wants, since each may cost a request. */
  override reach({ axis, test }: Step): RugNode[] | undefined {
    const { type } = this.shared;
    if (axis === "child" && test.kind !== "name") {
      const wanted = relationsOf(type).filter(({ target }) => test.kind === "any" || target === test.name);
      return this.#follow(wanted.map(({ edge }) => [edge]));
    }
    if (axis !== "descendant") return undefined;
    if (test.kind === "type" && isCortexType(test.name)) return this.#follow(routesBetween(type, test.name));
    throw new RugError(
      `From a ${type}, // finds only Cortex types, such as //Repo(). To search code, step into it first: /repo::Repo()/Project()//File().`,
    );
  }

  #follow(routes: string[][]): CortexNode[] {
    const ends = routes.flatMap((edges) =>
      edges.reduce((nodes: CortexNode[], edge) => nodes.flatMap((node) => node.related(edge)), [this]),
    );
    return [...new Set(ends)];
  }

  #read(name: string): Value {
    const { id, atHand, deferred } = this.shared;
    if (!this.#known.has(name) && (atHand.includes(name) || deferred.includes(name))) {
      this.#known.set(name, this.graph.read(id, name));
    }
    return this.#known.get(name) ?? null;
  }
}

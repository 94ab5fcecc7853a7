import { CORTEX_SCHEMA } from "../../sdk/internal/cortex-schema.ts";
import type { RugInfo } from "../archive/archive.ts";
import { RugError } from "../errors.ts";
import { didYouMean } from "../nearest.ts";
import { termsOf } from "../query/conditions.ts";
import { followPath } from "../query/evaluate.ts";
import { parsePath } from "../query/parse.ts";
import type { Condition, Path, Step } from "../query/syntax.ts";
import type { NodeType } from "../types/node-type.ts";
import { RugNode } from "../types/rug-node.ts";
import { CortexGraph } from "./graph/cortex-node.ts";
import { type GraphNode, isCortexType } from "./graph/graph-node.ts";
import { SharedGraph } from "./graph/shared-graph.ts";

/** Where an event's expression starts, so that its first step tests the event's own node. */
class EventHolder extends RugNode {
  readonly tags = ["Event"];

  constructor(private readonly event: RugNode) {
    super(undefined);
  }

  override children(): RugNode[] {
    return [this.event];
  }
}

export function matchEvent(event: RugNode, path: Path, types: readonly NodeType[] = []): RugNode[] {
  return followPath(new EventHolder(event), path, types);
}

/** An unknown type that resembles none of ours may be of a later Cortex, so its archive still loads. */
export function checkExpression(handler: string, expression: string | undefined): void {
  if (!expression) throw new RugError(`${handler} has no path expression. Give it one, such as "/Issue()".`);
  const [{ test }] = parsePath(expression) as [Step];
  if (test.kind !== "type" || isCortexType(test.name)) return;
  const advice = didYouMean(test.name, Object.keys(CORTEX_SCHEMA));
  if (advice) throw new RugError(`${handler} would never fire: no event is a ${test.name}().${advice}`);
}

/**
 * False when the event's type or its own plain values rule the handler out. This needs no worker,
 * request or clone, and runs nothing of the author's, so ask it before loading more.
 */
export function mayMatch({ handler }: RugInfo, event: GraphNode): boolean {
  if (handler?.expression === undefined) return false;
  const [first] = parsePath(handler.expression) as [Step];
  const shared = new SharedGraph().share(event);
  const elsewhere = [...shared.atHand, ...shared.deferred];
  const isPlain = (term: Condition): boolean => term.kind === "property" && !elsewhere.includes(term.name);
  const predicates = first.predicates.flatMap(conjuncts).filter((part) => termsOf(part).every(isPlain));
  return matchEvent(new CortexGraph(() => null).node(shared), [{ ...first, predicates }]).length > 0;
}

function conjuncts(condition: Condition): Condition[] {
  return condition.kind === "and" ? [condition.left, condition.right].flatMap(conjuncts) : [condition];
}

/** The same path, but one that reads what its `[…]?` predicates name rather than passing over them. */
export function loadingOptionals(path: Path): Path {
  return path.map((step) => ({ ...step, predicates: step.predicates.map(loading) }));
}

function loading(condition: Condition): Condition {
  if (condition.kind === "exists") return { ...condition, path: loadingOptionals(condition.path) };
  if (condition.kind !== "optional") return condition;
  return { kind: "or", left: loading(condition.operand), right: { kind: "constant", value: true } };
}

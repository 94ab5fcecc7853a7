import type { NodeType } from "../types/node-type.ts";
import type { RugNode } from "../types/rug-node.ts";
import { candidatesOf } from "./axes.ts";
import { type Candidate, holds } from "./conditions.ts";
import { outermost } from "./descendants.ts";
import { distinct } from "./node-set.ts";
import { parsePath } from "./parse.ts";
import { hintFrom, preloadFor, preloadTyped } from "./planning.ts";
import type { Path, Step } from "./syntax.ts";
import { TypeLookup } from "./type-lookup.ts";

export function evaluatePath(
  root: RugNode,
  expression: string,
  customTypes: readonly NodeType[] = [],
): RugNode[] {
  return followPath(root, parsePath(expression), customTypes);
}

export function followPath(root: RugNode, path: Path, customTypes: readonly NodeType[]): RugNode[] {
  return path.reduce((contexts, step) => takeStep(contexts, step, customTypes), [root]);
}

function takeStep(contexts: readonly RugNode[], step: Step, customTypes: readonly NodeType[]): RugNode[] {
  if (contexts.length > 1) preloadTyped(contexts);
  const hint = hintFrom(step.predicates);
  const starts = step.axis === "descendant" ? outermost(contexts) : contexts;
  let candidates = starts.flatMap((from) => numbered(candidatesOf(from, step, hint, customTypes)));
  if (candidates.length === 0 && step.test.kind === "type") {
    new TypeLookup(step.test.name, customTypes).assertKnown(contexts);
  }
  const followFrom = (from: RugNode, path: Path): RugNode[] => followPath(from, path, customTypes);
  for (const predicate of step.predicates) {
    preloadFor(predicate, nodesOf(candidates));
    candidates = candidates.filter((candidate) => holds(predicate, candidate, followFrom));
  }
  return starts.length > 1 ? distinct(nodesOf(candidates)) : nodesOf(candidates);
}

function numbered(nodes: readonly RugNode[]): Candidate[] {
  const counts = new Map<RugNode | undefined, number>();
  return nodes.map((node) => {
    const position = (counts.get(node.parentNode) ?? 0) + 1;
    counts.set(node.parentNode, position);
    return { node, position };
  });
}

function nodesOf(candidates: readonly Candidate[]): RugNode[] {
  return candidates.map(({ node }) => node);
}

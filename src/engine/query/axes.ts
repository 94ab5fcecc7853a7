import type { NodeType, ResolveHint } from "../types/node-type.ts";
import type { RugNode } from "../types/rug-node.ts";
import { descendantsOf } from "./descendants.ts";
import { propertyNodes } from "./properties.ts";
import type { Step } from "./syntax.ts";
import { TypeLookup } from "./type-lookup.ts";

/** The nodes on a step's axis that pass its test, before its predicates. */
export function candidatesOf(
  from: RugNode,
  step: Step,
  hint: ResolveHint,
  customTypes: readonly NodeType[],
): RugNode[] {
  const { axis, test } = step;
  const name = test.kind === "any" ? undefined : test.name;
  const type = test.kind === "type" ? new TypeLookup(test.name, customTypes) : undefined;
  const passing = (nodes: RugNode[]): RugNode[] =>
    nodes.filter((node) => (type ? type.accepts(node) : name === undefined || node.nodeName() === name));
  const mayCross = axis === "child" || axis === "edge";
  const reached = (mayCross ? type?.crossFrom(from, step.edge) : undefined) ?? from.reach(step);
  if (reached) return reached;
  switch (axis) {
    case "child":
      if (type) return type.childrenOf(from, hint);
      return name === undefined ? from.children() : named(from, name);
    case "descendant":
      return type ? type.descendantsOf(from, hint) : passing(descendantsOf(from));
    case "self":
      return passing([from]);
    case "dot":
      return orElse(test.kind === "name" ? named(from, `.${name}`) : [], () => passing([from]));
    case "property":
      return test.kind === "name" ? propertyNodes(from, test.name) : passing(from.children());
    case "edge":
      return passing(from.related(step.edge as string));
  }
}

function named(from: RugNode, name: string): RugNode[] {
  const children = from.children().filter((child) => child.nodeName() === name);
  return orElse(children, () => from.related(name));
}

function orElse(nodes: RugNode[], fallback: () => RugNode[]): RugNode[] {
  return nodes.length > 0 ? nodes : fallback();
}

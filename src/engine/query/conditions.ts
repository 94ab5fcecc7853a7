import type { RugNode } from "../types/rug-node.ts";
import { equalsLiteral, hasProperty, readMember } from "./properties.ts";
import type { Argument, Condition, Path } from "./syntax.ts";

export interface Candidate {
  node: RugNode;
  /** From 1, among the nodes with the same parent that passed the step's test. */
  position: number;
}

type Follow = (from: RugNode, path: Path) => RugNode[];

export function holds(condition: Condition, candidate: Candidate, follow: Follow): boolean {
  const { node } = candidate;
  const textOf = (argument: Argument): string =>
    argument.kind === "text" ? argument.text : (follow(node, argument.path)[0]?.value() ?? "");
  switch (condition.kind) {
    case "and":
      return holds(condition.left, candidate, follow) && holds(condition.right, candidate, follow);
    case "or":
      return holds(condition.left, candidate, follow) || holds(condition.right, candidate, follow);
    case "not":
      return !holds(condition.operand, candidate, follow);
    case "constant":
      return condition.value;
    case "optional":
      return true;
    case "position":
      return candidate.position === condition.position;
    case "property":
      return hasProperty(node, condition.name, condition.expected);
    case "call":
      return equalsLiteral(readMember(node, condition.name, condition.args), condition.expected);
    case "contains":
      return textOf(condition.subject).includes(textOf(condition.part));
    case "starts-with":
      return textOf(condition.subject).startsWith(textOf(condition.part));
    case "exists":
      return follow(node, condition.path).length > 0;
  }
}

/** The conditions that `and`, `or` and `not` combine. */
export function termsOf(condition: Condition): Condition[] {
  if ("left" in condition) return [...termsOf(condition.left), ...termsOf(condition.right)];
  return condition.kind === "not" ? termsOf(condition.operand) : [condition];
}

import { type GraphNode, PathExpression } from "../../../rug/tree/PathExpression";

export interface Enhanced<Node> {
  /** Adds a predicate as written, such as `[@number='1']`. */
  withCustomPredicate(predicate: string): EnhancedReturn<Node>;
  /** What `set` sets on a blank stub is loaded if it is there, but is not required. */
  optional(set: (blank: Node) => void): EnhancedReturn<Node>;
  or(first: (blank: Node) => void, second: (blank: Node) => void): EnhancedReturn<Node>;
  not(set: (blank: Node) => void): EnhancedReturn<Node>;
}

export type EnhancedReturn<Node> = Node & Enhanced<Node>;

const wanted = new WeakSet<object>();
const extraPredicates = new WeakMap<object, string>();

/** The expression that matches nodes like this Cortex stub. It selects the one marked with `match`. */
export function byExample<Root extends GraphNode, Found extends GraphNode>(
  example: GraphNode,
): PathExpression<Root, Found> {
  return new PathExpression(`/${stepFor(example, true)}`);
}

/** The same, but it always selects the example's own node. */
export function forRoot<Root extends GraphNode>(example: GraphNode): PathExpression<Root, Root> {
  return new PathExpression(`/${stepFor(example, false)}`);
}

/** Marks the part of an example that the expression should select. */
export function match<Node extends object>(node: Node): Node {
  wanted.add(node);
  return node;
}

export function isMatch(node: object): boolean {
  return wanted.has(node);
}

export function customPredicate(node: object): string {
  return extraPredicates.get(node) ?? "";
}

/** Gives a stub the methods for conditions that plain values cannot express. */
export function enhance<Node extends object>(node: Node): EnhancedReturn<Node> {
  const add = (predicate: string): EnhancedReturn<Node> => {
    extraPredicates.set(node, customPredicate(node) + predicate);
    return node as EnhancedReturn<Node>;
  };
  const conditionsSetBy = (set: (blank: Node) => void): string[] => {
    const blank = new (node.constructor as new () => Node)();
    set(blank);
    return conditionsOf(blank);
  };
  // The grammar has no grouping, so `not(…)` serves as parentheses.
  const allOf = (conditions: string[]): string =>
    conditions.length === 1 ? (conditions[0] as string) : `not(not(${conditions.join(" and ")}))`;
  const methods: Enhanced<Node> = {
    withCustomPredicate: add,
    optional: (set) =>
      add(
        conditionsSetBy(set)
          .map((condition) => `[${condition}]?`)
          .join(""),
      ),
    or: (first, second) => add(`[${allOf(conditionsSetBy(first))} or ${allOf(conditionsSetBy(second))}]`),
    not: (set) => add(`[not(${conditionsSetBy(set).join(" and ")})]`),
  };
  return Object.assign(node, methods);
}

function isNode(value: unknown): value is GraphNode {
  return typeof (value as Partial<GraphNode> | null)?.nodeTags === "function";
}

function fieldsOf(node: object): [string, unknown][] {
  return Object.entries(node).flatMap(([name, value]) =>
    [value].flat().map((item): [string, unknown] => [name, item]),
  );
}

function leadsToMatch(value: unknown): value is GraphNode {
  return isNode(value) && (isMatch(value) || fieldsOf(value).some(([, related]) => leadsToMatch(related)));
}

function conditionsOf(node: object, except?: unknown): string[] {
  return fieldsOf(node).flatMap(([name, value]) => {
    if (isNode(value)) return value === except ? [] : [`/${name}::${stepFor(value, false)}`];
    if (!["string", "number", "boolean"].includes(typeof value)) return [];
    const quote = String(value).includes("'") ? '"' : "'";
    return [`@${name}=${quote}${value}${quote}`];
  });
}

function stepFor(node: GraphNode, followsMatch: boolean): string {
  const onward =
    followsMatch && !isMatch(node) ? fieldsOf(node).find(([, value]) => leadsToMatch(value)) : undefined;
  const predicates = conditionsOf(node, onward?.[1]).map((condition) => `[${condition}]`);
  const rest = onward ? `/${onward[0]}::${stepFor(onward[1] as GraphNode, true)}` : "";
  return `${node.nodeTags()[0]}()${predicates.join("")}${customPredicate(node)}${rest}`;
}

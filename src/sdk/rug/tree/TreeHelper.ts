import type { GraphNode, ParentAwareTreeNode, TextTreeNode, TreeNode } from "./PathExpression";

export type NodeStringifier = (node: TextTreeNode) => string;

export function hasTag(node: GraphNode, tag: string): boolean {
  return node.nodeTags().includes(tag);
}

/** The nearest ancestor that passes the test, or null. */
export function findAncestor<Found extends TreeNode>(
  node: ParentAwareTreeNode,
  test: (node: any) => boolean,
): Found {
  return (ancestorsOf(node).find((ancestor) => test(ancestor)) ?? null) as unknown as Found;
}

export function findAncestorWithTag<Found extends TreeNode>(node: ParentAwareTreeNode, tag: string): Found {
  return findAncestor(node, (ancestor) => hasTag(ancestor, tag));
}

/** The names that lead to the node from the nearest ancestor that passes the test, as `/a/b`; or null. */
export function findPathFromAncestor(node: ParentAwareTreeNode, test: (node: any) => boolean): string | null {
  const ancestors = ancestorsOf(node);
  const distance = ancestors.findIndex((ancestor) => test(ancestor));
  if (distance === -1) return null;
  return [node, ...ancestors.slice(0, distance)].reduce((path, step) => `/${step.nodeName()}${path}`, "");
}

export function findPathFromAncestorWithTag(node: ParentAwareTreeNode, tag: string): string | null {
  return findPathFromAncestor(node, (ancestor) => hasTag(ancestor, tag));
}

/** Shows a leaf's text, and the tags of any other node. */
export function nodeAndTagsStringifier(node: TextTreeNode): string {
  return `${node.nodeName()}:[${isLeaf(node) ? node.value() : node.nodeTags().join(", ")}]`;
}

/** Shows a node's text, or only its length if it is long and has children. */
export function nodeAndValueStringifier(node: TextTreeNode, longFrom = 30): string {
  const text = node.value();
  return `${node.nodeName()}:${text.length < longFrom || isLeaf(node) ? `[${text}]` : `len=${text.length}`}`;
}

/** The tree as indented lines, without its empty nodes. */
export function stringify(node: TextTreeNode, describe: NodeStringifier = nodeAndValueStringifier): string {
  const outline = (current: TextTreeNode, indent: string): string[] => [
    indent + describe(current),
    ...(current.children() as TextTreeNode[]).flatMap((child) =>
      child.value() === "" ? [] : outline(child, `${indent}  `),
    ),
  ];
  return outline(node, "  ").join("\n");
}

/** A replacer for `JSON.stringify` that writes a summary in place of each node. */
export function nodeReplacer(
  describe: NodeStringifier = nodeAndValueStringifier,
): (key: string, value: any) => any {
  return (_key, value) => {
    if (typeof value?.nodeTags !== "function") return value;
    const summary = { name: value.nodeName(), tags: value.nodeTags().join(",") };
    return value.value && value.children
      ? { __kind__: "TextTreeNode", ...summary, structure: describe(value) }
      : { __kind__: "GraphNode", ...summary, toString: String(value) };
  };
}

export function flatten(nested: any[]): any[] {
  return nested.flat(Number.POSITIVE_INFINITY);
}

function isLeaf(node: TreeNode): boolean {
  return node.children().length === 0;
}

/** Nearest first. */
function ancestorsOf(node: ParentAwareTreeNode): ParentAwareTreeNode[] {
  const parent = node.parent?.() as ParentAwareTreeNode | null | undefined;
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

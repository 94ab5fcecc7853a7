import type { TextTreeNode } from "../tree/PathExpression";

/** Whether two trees have the same names and leaves, whatever lies between their nodes. */
export function structurallyEquivalent(a: TextTreeNode, b: TextTreeNode): boolean {
  const ours = a.children() as TextTreeNode[];
  const theirs = b.children() as TextTreeNode[];
  if (a.nodeName() !== b.nodeName() || ours.length !== theirs.length) return false;
  if (ours.length === 0) return a.value() === b.value();
  return ours.every((child, index) => structurallyEquivalent(child, theirs[index]));
}

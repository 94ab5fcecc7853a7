import type { TreeNode } from "../tree/PathExpression";

export interface ViewSupport extends TreeNode {
  /** @deprecated Use `nodeTags`. */
  nodeType(): string[];
  value(): string;
}

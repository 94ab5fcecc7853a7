import type { File } from "../model/File";
import type { PathExpressionEngine, TextTreeNode } from "../tree/PathExpression";
import { findAncestorWithTag } from "../tree/TreeHelper";

/** A base for helpers that work on syntax trees. */
export class AstHelper {
  constructor(public pexe: PathExpressionEngine) {}

  /** The top of a fresh tree, of that type, for the file that holds the node. */
  protected reparseNodeUnderFile(node: TextTreeNode, typeName: string): TextTreeNode {
    return this.pexe.as(findAncestorWithTag<File>(node, "File"), typeName);
  }
}

import type { TextTreeNode } from "../tree/PathExpression";
import type { FileArtifactBacked } from "./FileArtifactBacked";

/** A source file, with the nodes of its syntax tree as children. */
export interface SyntaxFile extends FileArtifactBacked, TextTreeNode {
  append(text: string): void;
}

import type { TextTreeNode } from "../tree/PathExpression";

/** A Java file as a syntax tree. */
export interface JavaFile extends TextTreeNode {
  readonly path: string;
  nodeType(): string[];
  append(text: string): void;
}

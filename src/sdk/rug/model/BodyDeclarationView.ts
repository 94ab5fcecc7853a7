import type { TextTreeNode } from "../tree/PathExpression";

/** A Java declaration: a type, method, constructor, field or parameter. */
export interface BodyDeclarationView extends TextTreeNode {
  readonly lineCount: number;
  /**
   * Adds the annotation and its import, unless it is there already.
   * `annotation` is a simple name, with arguments if you like: `Table(name = "pets")`.
   */
  addAnnotation(pkg: string, annotation: string): void;
  /** Takes a simple or a qualified name. */
  hasAnnotation(annotation: string): boolean;
  /** Also removes the import, once nothing else in the file uses it. */
  removeAnnotation(pkg: string, annotation: string): void;
  /** As `JavaSource.addImport`. */
  addImport(name: string): void;
  removeImport(name: string): void;
}

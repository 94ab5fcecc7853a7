import type { Project } from "../../model/Project";
import { PathExpression, type TextTreeNode } from "../../tree/PathExpression";

/** Selects the type of each `catch` clause that catches exactly this. */
export class Catch extends PathExpression<Project, TextTreeNode> {
  constructor(exception: string) {
    super(`//JavaFile()//catchType[@value='${exception}']`);
  }
}

export const CatchException = new Catch("Exception");

/** A predicate for a declaration that bears the annotation. */
export function withAnnotation(typeName: string): string {
  return `[/*/annotation/*/typeName[@value='${typeName}']]`;
}

/** A step that selects the classes that bear the annotation. */
export function annotatedClass(typeName: string): string {
  return `normalClassDeclaration${withAnnotation(typeName)}`;
}

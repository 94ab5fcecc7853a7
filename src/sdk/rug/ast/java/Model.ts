import type { TreeNode } from "../../tree/PathExpression";
import type { RichTextTreeNode } from "../TextTreeNodeOps";

export interface Annotation extends RichTextTreeNode {
  normalAnnotation: any;
  markerAnnotation: any;
  singleElementAnnotation: any;
  typeName: any;
}

export interface MethodModifier extends RichTextTreeNode {
  annotation: Annotation;
}

export interface MethodDeclarator extends RichTextTreeNode {
  Identifier: RichTextTreeNode;
}

export interface MethodHeader extends RichTextTreeNode {
  annotation: Annotation[];
  result: RichTextTreeNode;
  methodDeclarator: MethodDeclarator;
}

export interface MethodDeclaration extends RichTextTreeNode {
  methodModifier: MethodModifier[];
  methodHeader: MethodHeader;
  methodBody: RichTextTreeNode;
}

export class AnnotationWrapper {
  /** As it is written after the `@`. */
  typeName: string;

  constructor(annotation: Annotation) {
    this.typeName = childrenNamed(annotation.children()[0], "typeName")[0].value();
  }
}

/** A `methodDeclaration` that a `DecoratingPathExpressionEngine` found. */
export class Method {
  name: string;
  filePath: string;
  annotations: AnnotationWrapper[];

  constructor(public methodDeclaration: MethodDeclaration) {
    const { methodDeclarator } = methodDeclaration.methodHeader;
    this.name = methodDeclarator.Identifier.value();
    this.filePath = methodDeclaration.containingFile().path;
    this.annotations = methodDeclaration
      .children()
      .flatMap((part) => childrenNamed<Annotation>(part, "annotation"))
      .map((annotation) => new AnnotationWrapper(annotation));
  }

  /** Renames the declaration, but not its callers. */
  rename(newName: string): void {
    this.methodDeclaration.methodHeader.methodDeclarator.Identifier.update(newName);
    this.name = newName;
  }
}

function childrenNamed<Child extends RichTextTreeNode>(parent: TreeNode, name: string): Child[] {
  return parent.children().filter((child) => child.nodeName() === name) as Child[];
}

import type { DecoratingPathExpressionEngine } from "../DecoratingPathExpressionEngine";
import type { RichTextTreeNode } from "../TextTreeNodeOps";

/** The matches of the first expression, then those of the second. */
export function union(
  engine: DecoratingPathExpressionEngine,
  root: RichTextTreeNode,
  first: string,
  second: string,
): RichTextTreeNode[] {
  return [first, second].flatMap((expression) => engine.save(root, expression));
}

/** A `methodDeclaration`, with its annotations as nodes. */
export class Method {
  name: string;
  filePath: string;
  annotations: RichTextTreeNode[];
  private readonly identifier: RichTextTreeNode;

  constructor(
    engine: DecoratingPathExpressionEngine,
    public methodDeclaration: RichTextTreeNode,
  ) {
    [this.identifier] = engine.save(methodDeclaration, "/methodHeader/methodDeclarator/Identifier");
    this.name = this.identifier.value();
    this.filePath = methodDeclaration.containingFile().path;
    this.annotations = union(
      engine,
      methodDeclaration,
      "/methodHeader//annotation",
      "/methodModifier/annotation",
    );
  }

  /** Renames the declaration, but not its callers. */
  rename(newName: string): void {
    this.identifier.update(newName);
    this.name = newName;
  }
}

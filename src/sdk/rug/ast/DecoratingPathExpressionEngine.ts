import type { PathExpressionEngine, TextTreeNode, TreeNode } from "../tree/PathExpression";
import { TransformingPathExpressionEngine } from "../tree/TransformingPathExpressionEngine";
import { type RichTextTreeNode, TextTreeNodeOps } from "./TextTreeNodeOps";

/** These are no stretch of text, and the default members would hide a `File`'s own `append`. */
const FILE_SYSTEM_TYPES = ["Project", "Directory", "File"];

/** An engine that adds members to each node that it finds: those of `decoratorFor`, or `TextTreeNodeOps`. */
export class DecoratingPathExpressionEngine extends TransformingPathExpressionEngine {
  constructor(delegate: PathExpressionEngine) {
    super(delegate, (node) => this.decorated(node));
  }

  /** The matches as a list. */
  save<Found extends RichTextTreeNode>(root: TreeNode, expression: string): Found[] {
    return this.evaluate<TreeNode, Found>(root, expression).matches;
  }

  /** Override this to give an object whose members the node gains. In them, `this` is the node. */
  protected decoratorFor(_node: TreeNode): any {
    return null;
  }

  /** `TermNameOps` for a `termName`. */
  protected decoratorClassName(node: TreeNode): string {
    return `${node.nodeName().replace(/^./, (initial) => initial.toUpperCase())}Ops`;
  }

  private decorated(node: TextTreeNode): TreeNode {
    const decorator = this.decoratorFor(node);
    if (decorator) return mixIn(node, decorator);
    if (FILE_SYSTEM_TYPES.includes(node.nodeTags()[0])) return node;
    return mixIn(node, new TextTreeNodeOps(node, this.delegate));
  }
}

/** Inherited members go first, so that an override wins. */
function mixIn(node: TreeNode, source: object | null): TreeNode {
  if (source === null || source === Object.prototype) return node;
  mixIn(node, Object.getPrototypeOf(source));
  const { constructor: _, ...members } = Object.getOwnPropertyDescriptors(source);
  return Object.defineProperties(node, members);
}

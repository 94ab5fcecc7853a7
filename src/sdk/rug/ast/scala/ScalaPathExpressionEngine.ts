import type { TreeNode } from "../../tree/PathExpression";
import { DecoratingPathExpressionEngine } from "../DecoratingPathExpressionEngine";
import { DefnClassOps, SourceOps, TermApplyInfixOps, TermApplyOps } from "./Types";

const OPS_BY_TAG = new Map<string, new (node: any, engine: any) => object>([
  ["ScalaFile", SourceOps],
  ["defnClass", DefnClassOps],
  ["termApply", TermApplyOps],
  ["termApplyInfix", TermApplyInfixOps],
]);

/** Gives Scala nodes the members in `./Types`. */
export class ScalaPathExpressionEngine extends DecoratingPathExpressionEngine {
  protected decoratorFor(node: TreeNode): any {
    const Ops = OPS_BY_TAG.get(node.nodeTags()[0]);
    return Ops ? new Ops(node, this.delegate) : null;
  }
}

import type { TextTreeNode } from "../tree/PathExpression";
import type { ViewSupport } from "./ViewSupport";

export interface OverwritableText extends TextTreeNode, ViewSupport {}

import type { TextTreeNode } from "../tree/PathExpression";
import type { KeyedData } from "./KeyedData";
import type { ViewSupport } from "./ViewSupport";

/** A member of a JSON object. Its `value()` is its text, key included; key paths start at its value. */
export interface Pair extends TextTreeNode, ViewSupport, KeyedData {
  /** Sets a member of this pair's object to a string. */
  addKeyValue(key: string, value: string): void;
  /** Makes the value this string. */
  setValue(value: string): void;
}

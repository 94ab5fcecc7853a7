import type { KeyedData } from "../../model/KeyedData";
import type { TextTreeNode } from "../../tree/PathExpression";

export interface YamlStringOps {
  /** Without quotes, escapes or a block's indentation. */
  text(): string;
  /** Keeps the value's style where it can, and quotes the text where it must. */
  updateText(to: string): void;
}

export type YamlString = YamlStringOps & TextTreeNode;

/** Any node of a YAML file. Its key paths start at its own value. */
export type YamlNode = KeyedData & TextTreeNode;

export type YamlSequence = YamlSequenceOps & TextTreeNode;

/** A scalar knows its own style, so the classes for the other styles add nothing to this one. */
export class YamlRawValue implements YamlStringOps {
  private readonly scalar: YamlStringOps;

  constructor(node: TextTreeNode) {
    this.scalar = node as YamlString;
  }

  text(): string {
    return this.scalar.text();
  }

  updateText(to: string): void {
    this.scalar.updateText(to);
  }
}

export class YamlQuotedValue extends YamlRawValue {}
export class YamlFoldedBlockScalar extends YamlRawValue {}
export class YamlFoldedBlockWithStripChomping extends YamlRawValue {}
export class YamlFoldedBlockWithKeepChomping extends YamlRawValue {}
export class YamlLiteralBlockScalar extends YamlRawValue {}
export class YamlLiteralBlockWithStripChomping extends YamlRawValue {}
export class YamlLiteralBlockWithKeepChomping extends YamlRawValue {}

export class YamlSequenceOps {
  private readonly sequence: YamlSequence;

  constructor(node: TextTreeNode) {
    this.sequence = node as YamlSequence;
  }

  /** Appends any JSON value, unless it is there already. */
  addElement(element: any): void {
    this.sequence.addElement(element);
  }

  /** Removes the first element equal to this, if there is one. */
  removeElement(element: any): void {
    this.sequence.removeElement(element);
  }

  /** Renames the key that holds the list. */
  updateKey(key: string): void {
    this.sequence.updateKey(key);
  }
}

import type { FormatInfo, PointFormatInfo } from "../../sdk/rug/tree/PathExpression.ts";
import type { SourceLocation } from "../errors.ts";
import { indentAt, indentUnit } from "../project/indentation.ts";
import type { Span } from "../project/span.ts";
import { member } from "./members.ts";
import { RugNode } from "./rug-node.ts";

/** A node that is a stretch of a file's text. Updating it leaves its siblings and ancestors valid. */
export abstract class TextNode extends RugNode {
  constructor(
    readonly span: Span,
    parent: RugNode | undefined,
  ) {
    super(parent);
  }

  @member()
  get formatInfo(): FormatInfo {
    return { start: this.#pointAt(this.span.start), end: this.#pointAt(this.span.end) };
  }

  @member("text")
  update(text: string): void {
    this.span.replace(text);
  }

  override value(): string {
    return this.span.text;
  }

  override location(): SourceLocation {
    return this.span.file.locate(this.span.start);
  }

  /** Archives walk syntax trees as `node.childName`. */
  override dynamicMember(name: string): RugNode | RugNode[] | undefined {
    const named = this.related(name);
    return named.length > 1 ? named : named[0];
  }

  #pointAt(offset: number): PointFormatInfo {
    const { file } = this.span;
    const { line, column } = file.locate(offset);
    const indent = file.parsed(indentUnit);
    const indentDepth = Math.floor(indentAt(file.text, offset).length / indent.length);
    return { offset, lineNumberFrom1: line, columnNumberFrom1: column, indent, indentDepth };
  }
}

import type { FormatInfo, PointFormatInfo } from "../../sdk/rug/tree/PathExpression.ts";
import type { SourceLocation } from "../errors.ts";
import { indentAt, indentUnit } from "../project/indentation.ts";
import type { ProjectFile } from "../project/project-file.ts";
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
    return formatInfoOf(this.span);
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
  override dynamicMember(name: string): RugNode | RugNode[] | null | undefined {
    return oneOrMany(this.related(name));
  }
}

export function oneOrMany(nodes: RugNode[]): RugNode | RugNode[] | undefined {
  return nodes.length > 1 ? nodes : nodes[0];
}

export function formatInfoOf({ file, start, end }: Span): FormatInfo {
  return { start: pointAt(file, start), end: pointAt(file, end) };
}

function pointAt(file: ProjectFile, offset: number): PointFormatInfo {
  const { line, column } = file.locate(offset);
  const indent = file.parsed(indentUnit);
  const indentDepth = Math.floor(indentAt(file.text, offset).length / indent.length);
  return { offset, lineNumberFrom1: line, columnNumberFrom1: column, indent, indentDepth };
}

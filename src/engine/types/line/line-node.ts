import type { SourceLocation } from "../../errors.ts";
import type { Span } from "../../project/span.ts";
import type { FileNode } from "../file/file-node.ts";
import { member } from "../members.ts";
import { TextNode } from "../text-node.ts";

/** One line, without its line ending. It keeps the number that it had when it was found. */
export class LineNode extends TextNode {
  readonly tags: readonly string[] = ["Line"];
  readonly #index: number;

  constructor(span: Span, index: number, file: FileNode) {
    super(span, file);
    this.#index = index;
  }

  @member()
  get file(): FileNode {
    return this.parentNode as FileNode;
  }

  @member()
  get length(): number {
    return this.value().length;
  }

  @member()
  get num(): number {
    return this.#index;
  }

  @member()
  get numFrom1(): number {
    return this.#index + 1;
  }

  @member()
  content(): string {
    return this.value();
  }

  override location(): SourceLocation {
    return { path: this.span.file.path, line: this.numFrom1, column: 1 };
  }
}

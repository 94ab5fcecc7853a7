import type { File } from "../model/File";
import { ReviewComment, type Severity } from "../operations/RugOperation";
import type { PathExpressionEngine, TextTreeNode } from "../tree/PathExpression";
import { findAncestorWithTag } from "../tree/TreeHelper";
import { AstHelper } from "./AstHelper";

/** The members that a decorating engine adds to a syntax node. Extend it to add more. */
export class TextTreeNodeOps<Node extends TextTreeNode> {
  protected astHelper: AstHelper;

  constructor(
    protected node: Node,
    public pexe: PathExpressionEngine,
  ) {
    this.astHelper = new AstHelper(pexe);
  }

  delete(): void {
    this.node.update("");
  }

  append(text: string): void {
    this.node.update(this.node.value() + text);
  }

  prepend(text: string): void {
    this.node.update(text + this.node.value());
  }

  containingFile(): File {
    return findAncestorWithTag<File>(this.node, "File");
  }

  /** A review comment that points at the start of this node. */
  commentConcerning(comment: string, severity: Severity): ReviewComment {
    const { project, path } = this.containingFile();
    const { lineNumberFrom1: line, columnNumberFrom1: column } = this.node.formatInfo.start;
    return new ReviewComment(project.name, comment, severity, path, line, column);
  }

  addCommentConcerning(comments: ReviewComment[], comment: string, severity: Severity): void {
    comments.push(this.commentConcerning(comment, severity));
  }
}

export type RichTextTreeNode = TextTreeNode & TextTreeNodeOps<TextTreeNode>;

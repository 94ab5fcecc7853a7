import type { File } from "../model/File";
import type { PathExpressionEngine, TextTreeNode } from "../tree/PathExpression";
import { findAncestorWithTag } from "../tree/TreeHelper";
import { AstHelper } from "./AstHelper";

interface NodeComment {
  projectName: string;
  comment: string;
  severity: number;
  fileName: string;
  line: number;
  column: number;
}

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
  commentConcerning(comment: string, severity: number): NodeComment {
    const { project, path } = this.containingFile();
    const { lineNumberFrom1: line, columnNumberFrom1: column } = this.node.formatInfo.start;
    return { projectName: project.name, comment, severity, fileName: path, line, column };
  }

  addCommentConcerning(comments: object[], comment: string, severity: number): void {
    comments.push(this.commentConcerning(comment, severity));
  }
}

export type RichTextTreeNode = TextTreeNode & TextTreeNodeOps<TextTreeNode>;

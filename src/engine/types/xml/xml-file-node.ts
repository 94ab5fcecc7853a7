import type { FormatInfo } from "../../../sdk/rug/tree/PathExpression.ts";
import { Span } from "../../project/span.ts";
import { member } from "../members.ts";
import type { RugNode } from "../rug-node.ts";
import { syntaxChildren } from "../syntax/syntax-node.ts";
import { SyntaxTree } from "../syntax/syntax-tree.ts";
import { formatInfoOf, oneOrMany } from "../text-node.ts";
import { parseXmlShapes } from "./shapes.ts";
import { XmlNode } from "./xml-node.ts";

export class XmlFileNode extends XmlNode {
  override readonly tags = ["XmlFile"];
  private tree: SyntaxTree | undefined;

  @member()
  get formatInfo(): FormatInfo {
    return formatInfoOf(new Span(this.file, 0, this.content.length));
  }

  @member("text")
  update(text: string): void {
    this.file.setText(text);
  }

  @member("text")
  append(text: string): void {
    this.update(this.content + text);
  }

  override children(): RugNode[] {
    if (this.tree?.version !== this.file.version) this.tree = new SyntaxTree(this.file, this, parseXmlShapes);
    return syntaxChildren(this.tree, this);
  }

  override dynamicMember(name: string): RugNode | RugNode[] | undefined {
    return oneOrMany(this.related(name));
  }
}

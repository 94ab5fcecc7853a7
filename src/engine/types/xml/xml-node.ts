import { RugError } from "../../errors.ts";
import { FileBackedNode } from "../file-backed-node.ts";
import { member } from "../members.ts";
import { appendElement, removeNode, replaceElement, setText } from "./edit.ts";
import { readFragment } from "./fragment.ts";
import { parseXml, type XmlElement } from "./parse.ts";
import { evaluateXPath, selectFirst } from "./xpath.ts";

export class XmlNode extends FileBackedNode {
  readonly tags: readonly string[] = ["Xml"];

  @member("text")
  contains(xpath: string): boolean {
    return evaluateXPath(this.file, xpath).booleanValue();
  }

  @member("text")
  getTextContentFor(xpath: string): string {
    return evaluateXPath(this.file, xpath).stringValue();
  }

  @member("text", "text")
  setTextContentFor(xpath: string, text: string): void {
    const node = selectFirst(this.file, xpath);
    if (node) setText(this.file, node, text);
  }

  @member("text")
  deleteNode(xpath: string): void {
    const node = selectFirst(this.file, xpath);
    if (node) removeNode(this.file, node);
  }

  @member("text", "text", "text")
  addChildNode(xpath: string, name: string, xml: string): void {
    appendElement(this.file, this.requireElement(xpath), readFragment(name, xml));
  }

  @member("text", "text", "text", "text")
  addNodeIfNotPresent(parentXPath: string, xpath: string, name: string, xml: string): void {
    if (!this.contains(xpath)) this.addChildNode(parentXPath, name, xml);
  }

  @member("text", "text", "text", "text")
  addOrReplaceNode(parentXPath: string, xpath: string, name: string, xml: string): void {
    if (this.contains(xpath)) replaceElement(this.file, this.requireElement(xpath), readFragment(name, xml));
    else this.addChildNode(parentXPath, name, xml);
  }

  protected override assertWellFormed(): void {
    this.file.parsed(parseXml);
  }

  private requireElement(xpath: string): XmlElement {
    const node = selectFirst(this.file, xpath);
    if (node?.kind === "element") return node;
    throw new RugError(
      `No element matches ${xpath}. Check for it with contains(), or add it first.`,
      this.location(),
    );
  }
}

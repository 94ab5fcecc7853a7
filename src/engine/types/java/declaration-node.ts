import type { FormatInfo } from "../../../sdk/rug/tree/PathExpression.ts";
import { RugError, type SourceLocation } from "../../errors.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import { Span } from "../../project/span.ts";
import { member } from "../members.ts";
import { RugNode } from "../rug-node.ts";
import { formatInfoOf } from "../text-node.ts";
import { addAnnotation, hasAnnotation, removeAnnotation } from "./edit/annotations.ts";
import { addImport, removeImport } from "./edit/imports.ts";
import { type Declaration, parseJava } from "./read/outline.ts";

/** A type or one of its members. It follows its name through edits, and reads the rest afresh. */
export abstract class DeclarationNode extends RugNode {
  #name: Span;

  constructor(
    readonly file: ProjectFile,
    declaration: Declaration,
    parent: RugNode,
  ) {
    super(parent);
    this.#name = nameSpan(file, declaration);
  }

  get declaration(): Declaration {
    const { start } = this.#name;
    const found = this.#find(({ nameStart }) => nameStart === start);
    if (found) return found;
    throw new RugError(`An earlier edit removed this ${this.typeName}. Query for it again.`, {
      path: this.file.path,
    });
  }

  @member()
  get lineCount(): number {
    return this.value().split("\n").length;
  }

  @member()
  get formatInfo(): FormatInfo {
    const { start, end } = this.declaration;
    return formatInfoOf(new Span(this.file, start, end));
  }

  @member("text")
  update(text: string): void {
    const { start, end, kind } = this.declaration;
    this.file.edit([{ start, end, text }], parseJava);
    const successor = this.#find(
      (each) => each.kind === kind && each.start >= start && each.start < start + text.length,
    );
    if (successor) this.#name = nameSpan(this.file, successor);
  }

  @member("text")
  hasAnnotation(name: string): boolean {
    return hasAnnotation(this.file, this.declaration, name);
  }

  @member("text", "text")
  addAnnotation(pkg: string, annotation: string): void {
    addAnnotation(this.file, this.declaration, pkg, annotation);
  }

  @member("text", "text")
  removeAnnotation(pkg: string, annotation: string): void {
    removeAnnotation(this.file, this.declaration, pkg, annotation);
  }

  @member("text")
  addImport(name: string): void {
    addImport(this.file, name);
  }

  @member("text")
  removeImport(name: string): void {
    removeImport(this.file, name);
  }

  override nodeName(): string {
    return this.#name.text;
  }

  override value(): string {
    const { start, end } = this.declaration;
    return this.file.text.slice(start, end);
  }

  override location(): SourceLocation {
    return this.file.locate(this.#name.start);
  }

  #find(isWanted: (declaration: Declaration) => boolean): Declaration | undefined {
    const queue = [...this.file.parsed(parseJava)];
    for (const declaration of queue) {
      if (isWanted(declaration)) return declaration;
      queue.push(...declaration.children);
    }
    return undefined;
  }
}

function nameSpan(file: ProjectFile, { name, nameStart }: Declaration): Span {
  return new Span(file, nameStart, nameStart + name.length);
}

import type { ProjectFile } from "../../project/project-file.ts";
import { FileBackedNode } from "../file-backed-node.ts";
import { member } from "../members.ts";
import type { ProjectNode } from "../project/project-node.ts";
import type { RugNode } from "../rug-node.ts";
import { spell } from "./edit/import-order.ts";
import { addImport, removeImport } from "./edit/imports.ts";
import { JavaProjectNode } from "./java-project-node.ts";
import { JavaTypeNode } from "./java-type-node.ts";
import { headerOf, packageOf } from "./read/header.ts";
import { parseJava } from "./read/outline.ts";
import { moveSource } from "./refactor/move-source.ts";
import { renameReferences } from "./refactor/rename-references.ts";

export const SOURCE_NAMES = ["JavaSource", "java.source"] as const;

export function typesIn(file: ProjectFile, parent: RugNode): JavaTypeNode[] {
  return file.parsed(parseJava).map((type) => new JavaTypeNode(file, type, parent));
}

export class JavaSourceNode extends FileBackedNode {
  readonly tags = SOURCE_NAMES;

  @member()
  javaProject(): JavaProjectNode {
    return new JavaProjectNode(this.rootNode as ProjectNode);
  }

  @member()
  pkg(): string {
    return packageOf(this.file);
  }

  @member()
  typeCount(): number {
    return this.file.parsed(parseJava).length;
  }

  @member("text")
  movePackage(newPackage: string): void {
    moveSource(this.file, newPackage);
  }

  @member()
  imports(): string[] {
    return headerOf(this.file).imports.map(spell);
  }

  @member("text")
  addImport(name: string): void {
    addImport(this.file, name);
  }

  @member("text")
  removeImport(name: string): void {
    removeImport(this.file, name);
  }

  @member("data")
  renameReferences(renames: unknown): void {
    renameReferences([this.file], renames);
  }

  override children(): RugNode[] {
    return typesIn(this.file, this);
  }

  protected override assertWellFormed(): void {
    this.file.parsed(parseJava);
  }
}

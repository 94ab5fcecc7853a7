import { RugError } from "../../errors.ts";
import { member } from "../members.ts";
import type { RugNode } from "../rug-node.ts";
import { DeclarationNode } from "./declaration-node.ts";
import { setJavadoc } from "./edit/javadoc.ts";
import { JavaSourceNode } from "./java-source-node.ts";
import { JavaConstructorNode, JavaFieldNode, JavaMethodNode } from "./member-nodes.ts";
import { simpleNameOf } from "./names.ts";
import { packageOf } from "./read/header.ts";
import { moveSource } from "./refactor/move-source.ts";
import { renameType } from "./refactor/rename-type.ts";

export const TYPE_NAMES = ["JavaType", "JavaClass", "JavaClassOrInterface", "java.class"] as const;

export class JavaTypeNode extends DeclarationNode {
  readonly tags = TYPE_NAMES;

  @member()
  get name(): string {
    return this.nodeName();
  }

  @member()
  get pkg(): string {
    return packageOf(this.file);
  }

  @member()
  get isInterface(): boolean {
    return this.declaration.isInterface;
  }

  @member()
  get isAbstract(): boolean {
    return this.isInterface || this.declaration.modifiers.some(({ name }) => name === "abstract");
  }

  @member()
  get sourceFile(): JavaSourceNode {
    return new JavaSourceNode(this.file, this.rootNode);
  }

  @member("text")
  inheritsFrom(name: string): boolean {
    return this.declaration.supertypes.includes(simpleNameOf(name));
  }

  @member("text")
  rename(newName: string): void {
    renameType(this.file, this.name, newName);
  }

  @member("text", "text")
  renameByReplace(target: string, replacement: string): void {
    if (target === "")
      throw new RugError("renameByReplace needs the part of the name to replace, but got none.");
    this.rename(this.name.replaceAll(target, () => replacement));
  }

  @member("text")
  movePackage(newPackage: string): void {
    moveSource(this.file, newPackage);
  }

  @member("text")
  setHeaderComment(comment: string): void {
    setJavadoc(this.file, this.declaration, comment);
  }

  override children(): RugNode[] {
    return this.declaration.children.map((child) => {
      if (child.kind === "field") return new JavaFieldNode(this.file, child, this);
      if (child.kind === "constructor") return new JavaConstructorNode(this.file, child, this);
      return new JavaMethodNode(this.file, child, this);
    });
  }
}

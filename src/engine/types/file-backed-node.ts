import { RugError, type SourceLocation } from "../errors.ts";
import { isUnder, normalizePath } from "../project/paths.ts";
import type { ProjectFile } from "../project/project-file.ts";
import { member } from "./members.ts";
import { treeOf } from "./project/container-node.ts";
import { RugNode } from "./rug-node.ts";

/** A node that stands for one whole file: `File`, `Pom`, `Json`. It parses nothing until it is asked to. */
export abstract class FileBackedNode extends RugNode {
  constructor(
    readonly file: ProjectFile,
    parent: RugNode | undefined,
  ) {
    super(parent);
  }

  @member()
  get path(): string {
    return this.file.path;
  }

  @member()
  get filename(): string {
    return this.file.name;
  }

  @member()
  get content(): string {
    return this.file.text;
  }

  @member()
  get contentLength(): number {
    return this.file.isText ? this.file.text.length : this.file.bytes.length;
  }

  @member()
  get lineCount(): number {
    const { text } = this.file;
    return text === "" ? 0 : text.replace(/\n$/, "").split("\n").length;
  }

  @member()
  get permissions(): number {
    return this.file.mode === "executable" ? 0o100755 : 0o100644;
  }

  @member()
  get project(): RugNode {
    return this.rootNode;
  }

  @member()
  get isWellFormed(): boolean {
    try {
      this.assertWellFormed();
      return true;
    } catch (error) {
      if (error instanceof RugError) return false;
      throw error;
    }
  }

  @member("text")
  underPath(directory: string): boolean {
    return isUnder(normalizePath(directory), this.file.path);
  }

  @member()
  makeExecutable(): void {
    if (this.file.isRegular) this.file.owner.setMode(this.file, "executable");
  }

  override nodeName(): string {
    return this.file.name;
  }

  /** The `File`, even when a query came straight from the project. */
  override parent(): RugNode | null {
    return treeOf(this)?.file(this.file) ?? super.parent();
  }

  override value(): string {
    return this.file.text;
  }

  override filesBelow(): readonly ProjectFile[] {
    return [this.file];
  }

  override location(): SourceLocation {
    return { path: this.file.path };
  }

  /** Types with a syntax override this to parse the file. */
  protected assertWellFormed(): void {}
}

import type { ProjectFile } from "../../project/project-file.ts";
import type { FileNode } from "../file/file-node.ts";
import { member } from "../members.ts";
import { RugNode } from "../rug-node.ts";

/** A `FileAddition`, `FileUpdate` or `FileDeletion`. */
export class FileImpactNode extends RugNode {
  readonly tags: readonly string[];

  constructor(
    private readonly filePath: string,
    private readonly before: FileNode | null,
    private readonly after: FileNode | null,
    parent: RugNode,
  ) {
    super(parent);
    this.tags = [before && after ? "FileUpdate" : after ? "FileAddition" : "FileDeletion", "FileImpact"];
  }

  @member()
  get path(): string {
    return this.filePath;
  }

  @member()
  get old(): FileNode | null {
    return this.before;
  }

  @member()
  get now(): FileNode | null {
    return this.after;
  }

  @member()
  get file(): FileNode | null {
    return this.after;
  }

  override value(): string {
    return this.path;
  }

  override related(edge: string): RugNode[] {
    const file = edge === "old" || edge === "now" || edge === "file" ? this[edge] : null;
    return file ? [file] : [];
  }

  override filesBelow(): readonly ProjectFile[] {
    return this.after?.filesBelow() ?? [];
  }
}

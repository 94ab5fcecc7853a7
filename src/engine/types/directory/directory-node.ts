import type { SourceLocation } from "../../errors.ts";
import { baseName, directoryOf } from "../../project/paths.ts";
import { member } from "../members.ts";
import { ContainerNode } from "../project/container-node.ts";
import type { ProjectTree } from "../project/project-tree.ts";

export class DirectoryNode extends ContainerNode {
  readonly tags: readonly string[] = ["Directory"];

  constructor(
    readonly directory: string,
    readonly tree: ProjectTree,
  ) {
    super(tree.directory(directoryOf(directory)));
  }

  @member()
  name(): string {
    return baseName(this.directory);
  }

  @member()
  path(): string {
    return this.directory;
  }

  @member()
  fileCount(): number {
    return this.tree.files.filesIn(this.directory).length;
  }

  override nodeName(): string {
    return this.name();
  }

  override value(): string {
    return this.directory;
  }

  override location(): SourceLocation {
    return { path: this.directory };
  }
}

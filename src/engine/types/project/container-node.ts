import { joinPath } from "../../project/paths.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import type { FileNode } from "../file/file-node.ts";
import { member } from "../members.ts";
import { RugNode } from "../rug-node.ts";
import type { ProjectTree } from "./project-tree.ts";

/** What a `Project` and a `Directory` share. Paths are relative to the container. */
export abstract class ContainerNode extends RugNode {
  abstract readonly tree: ProjectTree;
  /** From the project's root, which is "". */
  abstract readonly directory: string;

  @member()
  get totalFileCount(): number {
    return this.filesBelow().length;
  }

  @member("text")
  findFile(path: string): FileNode | null {
    const file = this.tree.files.find(joinPath(this.directory, path));
    return file ? this.tree.file(file) : null;
  }

  @member("text")
  fileExists(path: string): boolean {
    return this.findFile(path) !== null;
  }

  @member("text")
  directoryExists(path: string): boolean {
    return this.tree.files.hasDirectory(joinPath(this.directory, path));
  }

  @member("text")
  fail(reason: string): never {
    return this.tree.root.runContext.fail(reason);
  }

  @member("text")
  println(text: string): void {
    this.tree.root.runContext.log(text);
  }

  override children(): RugNode[] {
    const { tree, directory } = this;
    return [
      ...tree.files.directoriesIn(directory).map((path) => tree.directory(path)),
      ...tree.files.filesIn(directory).map((file) => tree.file(file)),
    ];
  }

  override filesBelow(): readonly ProjectFile[] {
    return this.tree.files.all(this.directory);
  }
}

/** The tree of the project that holds the node, if one does. */
export function treeOf(node: RugNode | undefined): ProjectTree | undefined {
  return node instanceof ContainerNode ? node.tree : node && treeOf(node.parentNode);
}

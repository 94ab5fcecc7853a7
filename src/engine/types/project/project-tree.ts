import type { ProjectFile } from "../../project/project-file.ts";
import type { ProjectFiles } from "../../project/project-files.ts";
import { DirectoryNode } from "../directory/directory-node.ts";
import { FileNode } from "../file/file-node.ts";
import type { ContainerNode } from "./container-node.ts";
import type { ProjectNode } from "./project-node.ts";

/** Hands out one node for each file and directory, made on first use, so that Rugs can compare them. */
export class ProjectTree {
  readonly #fileNodes = new Map<ProjectFile, FileNode>();
  readonly #directoryNodes = new Map<string, DirectoryNode>();

  constructor(readonly root: ProjectNode) {}

  get files(): ProjectFiles {
    return this.root.projectFiles;
  }

  file(file: ProjectFile): FileNode {
    const node = this.#fileNodes.get(file) ?? new FileNode(file, this);
    this.#fileNodes.set(file, node);
    return node;
  }

  directory(path: string): ContainerNode {
    if (path === "") return this.root;
    const node = this.#directoryNodes.get(path) ?? new DirectoryNode(path, this);
    this.#directoryNodes.set(path, node);
    return node;
  }
}

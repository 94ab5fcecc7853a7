import { toLf } from "../../project/line-endings.ts";
import type { ProjectFiles } from "../../project/project-files.ts";
import type { FileNode } from "../file/file-node.ts";
import { containsText } from "../file/text-search.ts";
import { member } from "../members.ts";
import type { RunContext } from "../run-context.ts";
import { ContainerNode } from "./container-node.ts";

/** The members of a `Project` that only read its files. */
export abstract class ProjectView extends ContainerNode {
  readonly directory = "";

  constructor(
    readonly projectFiles: ProjectFiles,
    readonly runContext: RunContext,
  ) {
    super(undefined);
  }

  @member()
  get name(): string {
    return this.projectFiles.name;
  }

  @member()
  get files(): FileNode[] {
    return this.filesBelow().map((file) => this.tree.file(file));
  }

  @member()
  get fileCount(): number {
    return this.totalFileCount;
  }

  @member("text")
  countFilesInDirectory(path: string): number {
    return this.projectFiles.filesIn(path).length;
  }

  @member("text", "text")
  fileContains(path: string, text: string): boolean {
    const file = this.projectFiles.find(path);
    return file !== undefined && containsText(file, text);
  }

  @member("text", "text")
  fileHasContent(path: string, text: string): boolean {
    const file = this.projectFiles.find(path);
    return file?.isText === true && file.text === toLf(text);
  }

  @member("text", "text", "number", "number")
  pathTo(path: string, typeName: string, line: number, column: number): string | null {
    const file = this.findFile(path);
    return file && this.runContext.pathExpressionEngine.pathTo(file, typeName, line, column);
  }

  override nodeName(): string {
    return this.name;
  }
}

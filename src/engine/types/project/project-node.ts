import { RugError } from "../../errors.ts";
import { joinPath } from "../../project/paths.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import { javaRegex } from "../../regex/java-regex.ts";
import { TemplateMerger } from "../../templates/merge.ts";
import type { Values } from "../../templates/template.ts";
import { assertSearchable, replaceLiteral, replaceMatches } from "../file/text-search.ts";
import { member } from "../members.ts";
import { copyDirectory, copyMatching, copyOrFail } from "./copies.ts";
import { moveAll } from "./moves.ts";
import { ProjectContext } from "./project-context.ts";
import { ProjectTree } from "./project-tree.ts";
import { ProjectView } from "./project-view.ts";

export class ProjectNode extends ProjectView {
  readonly tags: readonly string[] = ["Project"];
  readonly tree: ProjectTree = new ProjectTree(this);

  @member()
  get context(): ProjectContext {
    return new ProjectContext(this.runContext, (files) => new ProjectNode(files, this.runContext));
  }

  /** A copy, so that no Rug can change the archive for the next one. */
  @member()
  backingArchiveProject(): ProjectNode {
    return new ProjectNode(this.runContext.archiveFiles().fork(), this.runContext);
  }

  @member()
  projects(): ProjectNode[] {
    return [this];
  }

  @member("text")
  decline(reason: string): never {
    return this.runContext.decline(reason);
  }

  @member("text")
  describeChange(text: string): void {
    this.runContext.describeChange(text);
  }

  @member("text", "data?")
  editWith(editor: string, parameters?: unknown): void {
    this.runContext.editWith(this.projectFiles, editor, namedValues(parameters));
  }

  @member("text", "text")
  addFile(path: string, content: string): void {
    this.projectFiles.writeText(path, content);
  }

  @member("text", "text")
  addExecutableFile(path: string, content: string): void {
    this.addFile(path, content);
    this.makeExecutable(path);
  }

  @member("text")
  makeExecutable(path: string): void {
    this.findFile(path)?.makeExecutable();
  }

  @member("text", "text")
  addDirectory(name: string, parentPath: string): void {
    this.addDirectoryAndIntermediates(joinPath(parentPath, name));
  }

  @member("text")
  addDirectoryAndIntermediates(path: string): void {
    this.projectFiles.addDirectory(path);
  }

  @member("text")
  deleteFile(path: string): void {
    const file = this.projectFiles.find(path);
    if (file) this.projectFiles.delete(file);
  }

  @member("text")
  deleteDirectory(path: string): void {
    this.projectFiles.deleteDirectory(path);
  }

  @member("text", "text")
  replace(literal: string, replacement: string): void {
    for (const file of this.#loadedFiles()) replaceLiteral(file, literal, replacement);
  }

  @member("text", "text")
  regexpReplace(pattern: string, replacement: string): void {
    const regex = javaRegex(pattern, "g");
    for (const file of this.#loadedFiles()) replaceMatches(file, regex, replacement);
  }

  @member("text", "text")
  replaceInPath(literal: string, replacement: string): void {
    assertSearchable(literal, replacement);
    moveAll(this.projectFiles, (path) => path.replaceAll(literal, () => replacement));
  }

  @member("text")
  moveUnder(directory: string): void {
    moveAll(this.projectFiles, (path) => joinPath(directory, path));
  }

  @member("text", "text")
  copyFile(source: string, destination: string): void {
    const original = this.projectFiles.find(source);
    if (original) this.projectFiles.copy(original, destination);
  }

  @member("text", "text")
  copyFileOrFail(source: string, destination: string): void {
    copyOrFail(this.projectFiles, source, this.projectFiles, destination);
  }

  @member("text", "text?")
  copyEditorBackingFileOrFail(source: string, destination: string = source): void {
    copyOrFail(this.runContext.archiveFiles(), source, this.projectFiles, destination);
  }

  @member("text", "text")
  copyEditorBackingFileOrFailToDestination(source: string, destination: string): void {
    this.copyEditorBackingFileOrFail(source, destination);
  }

  @member("text")
  copyEditorBackingFilesPreservingPath(prefix: string): void {
    const start = prefix.replace(/^(\.?\/)+/, "");
    copyMatching(this.runContext.archiveFiles(), this.projectFiles, (path) => path.startsWith(start));
  }

  @member("text", "text")
  copyEditorBackingFilesWithNewRelativePath(source: string, destination: string): void {
    copyDirectory(this.runContext.archiveFiles(), source, this.projectFiles, destination);
  }

  @member("text", "text")
  copyEditorBackingFilesOrFail(source: string, destination: string): void {
    if (copyDirectory(this.runContext.archiveFiles(), source, this.projectFiles, destination) > 0) return;
    throw new RugError(
      `The archive has no files under ${source}. Give a directory, from the archive's root.`,
    );
  }

  @member()
  copyEditorBackingProject(): void {
    copyMatching(this.runContext.archiveFiles(), this.projectFiles, (path) => !path.startsWith(".atomist"));
  }

  @member("text", "text", "data?")
  merge(template: string, path: string, values?: unknown): void {
    this.#templates(values).mergeOne(template, path);
  }

  @member("text", "text", "data?")
  mergeTemplates(directory: string, outputDirectory: string, values?: unknown): void {
    this.#templates(values).mergeDirectory(directory, outputDirectory);
  }

  #templates(values: unknown): TemplateMerger {
    return new TemplateMerger(this.runContext.archiveFiles(), this.projectFiles, namedValues(values));
  }

  #loadedFiles(): ProjectFile[] {
    const files = this.filesBelow().filter((file) => file.isRegular);
    this.projectFiles.preload(files);
    return files;
  }
}

function namedValues(values: unknown = {}): Values {
  if (typeof values === "object" && !Array.isArray(values)) return { ...values };
  throw new RugError('Pass the values as an object, such as { name: "shop" }.');
}

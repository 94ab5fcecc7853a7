import type { GitProjectLoader } from "../operations/GitProjectLoader";
import type { PathExpressionEngine } from "../tree/PathExpression";
import type { ArtifactContainer } from "./ArtifactContainer";
import type { ChangeLogging } from "./ChangeLogging";
import type { ProjectView } from "./ProjectView";

export interface ProjectContext {
  readonly pathExpressionEngine: PathExpressionEngine;
  readonly gitProjectLoader: GitProjectLoader;
  emptyProject(): Project;
}

/** The files that a Rug works on. Paths start at the project's root and use forward slashes. */
export interface Project extends ArtifactContainer, ProjectView, ChangeLogging {
  /** Ends the Rug as not applicable, and tells the user why. Its edits are discarded. */
  decline(reason: string): never;
  /** Runs another editor, named `Name` or `group:artifact:Name`, on this project. */
  editWith(editorName: string, parameters?: any): void;

  /** Overwrites a file that exists. */
  addFile(path: string, content: string): void;
  addExecutableFile(path: string, content: string): void;
  makeExecutable(path: string): void;
  /** Git holds no empty directory, so this alone changes nothing. */
  addDirectory(name: string, parentPath: string): void;
  addDirectoryAndIntermediates(path: string): void;
  deleteFile(path: string): void;
  deleteDirectory(path: string): void;

  /** Replaces every occurrence in every text file. */
  replace(literal: string, replacement: string): void;
  /** The same for a Java regular expression. `$1` and `${name}` stand for groups. */
  regexpReplace(pattern: string, replacement: string): void;
  /** Moves each file whose path holds the text. Throws rather than overwrite a file. */
  replaceInPath(literal: string, replacement: string): void;
  /** Moves every file into this directory. */
  moveUnder(path: string): void;

  /** Overwrites the destination, and does nothing if the source is missing. */
  copyFile(sourcePath: string, destinationPath: string): void;
  /** Throws if the source is missing or the destination exists. */
  copyFileOrFail(sourcePath: string, destinationPath: string): void;
  /** Copies a file of the Rug's archive. Throws if it is missing or the destination exists. */
  copyEditorBackingFileOrFail(sourcePath: string, destinationPath?: string): void;
  copyEditorBackingFileOrFailToDestination(sourcePath: string, destinationPath: string): void;
  /** Copies the archive's files whose paths start with this text, overwriting. */
  copyEditorBackingFilesPreservingPath(prefix: string): void;
  /** Copies what is in a directory of the archive into one of the project, overwriting. */
  copyEditorBackingFilesWithNewRelativePath(sourcePath: string, destinationPath: string): void;
  /** The same, but throws if there is nothing to copy. */
  copyEditorBackingFilesOrFail(sourcePath: string, destinationPath: string): void;
  /** Copies the whole archive except `.atomist` and `.atomist.yml`, overwriting. */
  copyEditorBackingProject(): void;

  /** Renders a Mustache or Velocity template of `.atomist/templates` to `path`, overwriting. */
  merge(template: string, path: string, values?: any): void;
  /** Renders a directory of templates under `outputPath`. Its other files are copied as they are. */
  mergeTemplates(templatesPath: string, outputPath: string, values?: any): void;

  /** A list of this one project. */
  projects(): Project[];
}

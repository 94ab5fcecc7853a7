import type { File } from "./File";
import type { Project, ProjectContext } from "./Project";

export interface ProjectView {
  readonly name: string;
  readonly context: ProjectContext;
  /** Every file at any depth, sorted by path. */
  readonly files: File[];
  readonly fileCount: number;
  /** A copy of the archive that this Rug belongs to. */
  backingArchiveProject(): Project;
  /** Counts only the files that lie directly in it. */
  countFilesInDirectory(path: string): number;
  /** False if there is no such file. */
  fileContains(path: string, text: string): boolean;
  fileHasContent(path: string, content: string): boolean;
  /** A path expression for the innermost node of that type's tree at a position counted from 1, or null. */
  pathTo(path: string, typeName: string, line: number, column: number): string;
}

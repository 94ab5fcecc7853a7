import type { File } from "./File";

/** Paths are relative to this project or directory. */
export interface ArtifactContainerView {
  /** Counts the files at every depth. */
  readonly totalFileCount: number;
  directoryExists(path: string): boolean;
  fileExists(path: string): boolean;
  /** Null if there is no such file. */
  findFile(path: string): File;
}

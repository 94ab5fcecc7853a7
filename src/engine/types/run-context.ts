import type { ProjectFiles } from "../project/project-files.ts";
import type { PathExpressionEngine } from "../query/path-expression-engine.ts";

/** What a `Project` needs from the run that it is part of. */
export interface RunContext {
  /** A `new PathExpressionEngine()`. It knows every type, so `Project`, which types build on, cannot import it. */
  readonly pathExpressionEngine: PathExpressionEngine;
  /** The files of the archive whose Rug is running now. */
  archiveFiles(): ProjectFiles;
  editWith(project: ProjectFiles, editor: string, parameters: Record<string, unknown>): void;
  /** Ends the running Rug as not applicable. */
  decline(reason: string): never;
  /** Ends the running Rug as failed. */
  fail(reason: string): never;
  /** Adds a line to what the pull request says was done. */
  describeChange(text: string): void;
  log(text: string): void;
  /** Another repository at a branch or commit, if the caller of the engine allows it. */
  openRepository(owner: string, name: string, ref?: string): ProjectFiles;
}

import type { Project } from "./Project";
import type { ViewSupport } from "./ViewSupport";

/** Any node that stands for one whole file. */
export interface FileArtifactBacked extends ViewSupport {
  /** Always with `\n` line endings and no byte-order mark. Throws if the file holds no text. */
  readonly content: string;
  readonly contentLength: number;
  readonly filename: string;
  /** Whether it parses as this node's type. */
  readonly isWellFormed: boolean;
  readonly lineCount: number;
  readonly path: string;
  /** Git's mode: `0o100644`, or `0o100755` for an executable. */
  readonly permissions: number;
  readonly project: Project;
  makeExecutable(): void;
  /** Whether it lies in that directory, at any depth. */
  underPath(directory: string): boolean;
}

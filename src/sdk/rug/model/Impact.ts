import type { TreeNode } from "../tree/PathExpression";
import type { File } from "./File";
import type { Project } from "./Project";

/** What a push or a pull request does to the code. */
export interface Impact extends TreeNode {
  readonly before: Project;
  readonly after: Project;
  /** Only the files that were added or updated, as they are now. */
  readonly changed: Project;
  readonly files: FileImpact[];
}

export interface FileImpact extends TreeNode {
  readonly path: string;
}

export interface FileAddition extends FileImpact {
  readonly file: File;
}

export interface FileUpdate extends FileImpact {
  readonly old: File;
  readonly now: File;
}

export interface FileDeletion extends FileImpact {
  readonly old: File;
}

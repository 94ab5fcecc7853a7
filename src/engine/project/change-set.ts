import type { FileState } from "./source.ts";

/** Added without `before`, deleted without `after`, moved when their paths differ. */
export type FileChange =
  | { before?: undefined; after: FileState }
  | { before: FileState; after?: undefined }
  | { before: FileState; after: FileState };

/** To apply one, remove every `before`, then write every `after`. Sorted by path. */
export type ChangeSet = readonly FileChange[];

export type ChangeKind = "added" | "deleted" | "modified" | "moved";

export function changeKind({ before, after }: FileChange): ChangeKind {
  if (!before) return "added";
  if (!after) return "deleted";
  return before.path === after.path ? "modified" : "moved";
}

export function changedPath(change: FileChange): string {
  return ((change.after ?? change.before) as FileState).path;
}

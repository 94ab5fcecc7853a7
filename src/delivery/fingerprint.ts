import { createHash } from "node:crypto";
import type { ChangeSet } from "../engine/project/change-set.ts";

/** Stands for one exact change on top of one commit, between a preview and its confirmation. */
export function fingerprintOf(baseCommit: string, changes: ChangeSet): string {
  const hash = createHash("sha256").update(baseCommit);
  for (const { before, after } of changes) {
    hash.update(JSON.stringify([before?.path, after?.path, after?.mode, after?.bytes.length]));
    if (after) hash.update(after.bytes);
  }
  return hash.digest("hex").slice(0, 40);
}

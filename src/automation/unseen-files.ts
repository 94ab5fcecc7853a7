import { plural } from "../delivery/markdown.ts";
import type { ChangeSet } from "../engine/project/change-set.ts";
import { decode } from "../engine/project/encoding.ts";

/** The paths whose change no diff can show, since the file is or was binary. A move or a deletion hides nothing. */
export function unseenFiles(changes: ChangeSet): string[] {
  return changes.flatMap(({ before, after }) => {
    if (!after || (before && Buffer.compare(before.bytes, after.bytes) === 0)) return [];
    return [after, before].some((file) => file && !decode(file.bytes)) ? after.path : [];
  });
}

export function unseenWarning(count: number): string {
  return `The diff cannot show the content of ${plural(count, "binary file")}, which may be code.`;
}

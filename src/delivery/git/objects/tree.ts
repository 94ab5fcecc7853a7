// isomorphic-git reads names as UTF-8 and normalises modes, so it would alter entries that we never touched.
import { comparePaths } from "../../../engine/project/paths.ts";
import type { FileMode } from "../../../engine/project/source.ts";
import { CorruptRepositoryError } from "../errors.ts";
import { ID_BYTES } from "./object-id.ts";

export interface TreeEntry {
  /** In octal, as it was written. */
  mode: string;
  /** See `file-names.ts`. */
  rawName: string;
  id: string;
}

export const MODES = {
  folder: "40000",
  file: "100644",
  executable: "100755",
  symlink: "120000",
  submodule: "160000",
} as const;

const KIND_BITS = 0o170000;
const OWNER_MAY_EXECUTE = 0o100;

export function kindOf({ mode }: TreeEntry): FileMode | "folder" {
  const bits = Number.parseInt(mode, 8);
  switch (bits & KIND_BITS) {
    case 0o040000:
      return "folder";
    case 0o100000:
      return bits & OWNER_MAY_EXECUTE ? "executable" : "file";
    case 0o120000:
      return "symlink";
    case 0o160000:
      return "submodule";
    default:
      throw new CorruptRepositoryError("a tree has an entry of an unknown kind");
  }
}

export function* parseTree(content: Buffer): Generator<TreeEntry> {
  for (let at = 0; at < content.length; ) {
    const modeEnd = content.indexOf(0x20, at);
    const nameEnd = content.indexOf(0, at);
    const end = nameEnd + 1 + ID_BYTES;
    if (modeEnd === -1 || nameEnd < modeEnd || end > content.length) {
      throw new CorruptRepositoryError("a tree is malformed");
    }
    yield {
      mode: content.toString("latin1", at, modeEnd),
      rawName: content.toString("latin1", modeEnd + 1, nameEnd),
      id: content.toString("hex", nameEnd + 1, end),
    };
    at = end;
  }
}

/** Git orders by bytes, and a folder as though its name ended in a slash. */
export function formatTree(entries: Iterable<TreeEntry>): Buffer {
  const keyed = Array.from(entries, (entry) => ({
    entry,
    key: kindOf(entry) === "folder" ? `${entry.rawName}/` : entry.rawName,
  }));
  keyed.sort((a, b) => comparePaths(a.key, b.key));
  return Buffer.concat(
    keyed.flatMap(({ entry }) => [
      Buffer.from(`${entry.mode} ${entry.rawName}\0`, "latin1"),
      Buffer.from(entry.id, "hex"),
    ]),
  );
}

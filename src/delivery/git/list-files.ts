import { joinPath } from "../../engine/project/paths.ts";
import type { FileEntry } from "../../engine/project/source.ts";
import { byteBudget, checkPathLength, fileBudget, type GitLimits } from "./budget.ts";
import { decodeName } from "./objects/file-names.ts";
import type { ObjectStore } from "./objects/object-store.ts";
import { kindOf, parseTree } from "./objects/tree.ts";
import { Unpacker } from "./objects/unpacker.ts";

/** Git would not check these out. They stay in their tree, out of a Rug's sight. */
const UNSAFE_NAME = /^(\.{0,2}|\.git)$|[/]/i;

/** A submodule's `blobId` is the id of its commit. */
export type GitFile = Required<FileEntry>;

/** A tree counts each time that it is reached: a few small ones that share subtrees can list billions of paths. */
export async function listFiles(treeId: string, store: ObjectStore, limits: GitLimits): Promise<GitFile[]> {
  const unpacker = new Unpacker(limits);
  const budgets = { files: fileBudget(limits), folders: fileBudget(limits), paths: byteBudget(limits) };
  const files: GitFile[] = [];
  const visit = async (folder: string, id: string): Promise<void> => {
    for (const entry of parseTree(await store.read(id, "tree", unpacker))) {
      if (unpacker.pacer.due) await unpacker.pacer.pause();
      const kind = kindOf(entry);
      const path = joinPath(folder, decodeName(entry.rawName));
      checkPathLength(path);
      budgets[kind === "folder" ? "folders" : "files"].spend(1);
      budgets.paths.spend(path.length);
      if (UNSAFE_NAME.test(entry.rawName)) continue;
      if (kind === "folder") await visit(path, entry.id);
      else files.push({ path, mode: kind, blobId: entry.id });
    }
  };
  await visit("", treeId);
  return files;
}

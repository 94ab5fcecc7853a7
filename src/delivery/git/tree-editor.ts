import { RugError } from "../../engine/errors.ts";
import type { ChangeSet } from "../../engine/project/change-set.ts";
import { writablePath } from "../../engine/project/paths.ts";
import type { FileState } from "../../engine/project/source.ts";
import { checkPathLength } from "./budget.ts";
import { encodeName } from "./objects/file-names.ts";
import { isObjectId, objectId } from "./objects/object-id.ts";
import type { ObjectStore } from "./objects/object-store.ts";
import { formatTree, kindOf, MODES, parseTree, type TreeEntry } from "./objects/tree.ts";
import type { Unpacker } from "./objects/unpacker.ts";
import type { GitObject } from "./types.ts";

/** A tree on the way to a changed file. Its opened subfolders are not among its `entries`. */
interface OpenFolder {
  entries: Map<string, TreeEntry>;
  opened: Map<string, OpenFolder>;
}

/** Applies one change set to a tree, reading and rewriting only the trees above what changes. */
export class TreeEditor {
  readonly #written = new Map<string, GitObject>();
  /** Ids met in the base, which the server has already. */
  readonly #known = new Set<string>();

  constructor(
    private readonly store: ObjectStore,
    private readonly unpacker: Unpacker,
  ) {}

  async apply(
    baseId: string | undefined,
    changes: ChangeSet,
  ): Promise<{ treeId: string; objects: GitObject[] }> {
    const root = await this.#open(baseId);
    for (const { before } of changes) if (before) await this.#remove(root, before.path);
    for (const { before, after } of changes) {
      if (after)
        await this.#put(root, after.path === before?.path ? after.path : writablePath(after.path), after);
    }
    const treeId = await this.#write({ type: "tree", content: await this.#close(root) });
    return { treeId, objects: [...this.#written.values()] };
  }

  async #remove(root: OpenFolder, path: string): Promise<void> {
    const { folder, rawName } = await this.#locate(root, path);
    const entry = folder.entries.get(rawName);
    if (!entry || kindOf(entry) === "folder") throw new RugError(`There is no file ${path} to change.`);
    folder.entries.delete(rawName);
  }

  async #put(root: OpenFolder, path: string, file: FileState): Promise<void> {
    const { folder, rawName } = await this.#locate(root, path);
    const present = folder.entries.get(rawName);
    if (holdsAnything(folder.opened.get(rawName)) || (present && kindOf(present) === "folder")) {
      throw clash(path);
    }
    folder.opened.delete(rawName);
    folder.entries.set(rawName, { mode: MODES[file.mode], rawName, id: await this.#contentId(file) });
  }

  async #contentId({ path, mode, bytes }: FileState): Promise<string> {
    const content = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    if (mode !== "submodule") return this.#write({ type: "blob", content });
    const id = content.toString().trim();
    if (!isObjectId(id)) throw new RugError(`${path} is a submodule, so it can only hold a full commit id.`);
    return id;
  }

  async #locate(root: OpenFolder, path: string): Promise<{ folder: OpenFolder; rawName: string }> {
    if (this.unpacker.pacer.due) await this.unpacker.pacer.pause();
    checkPathLength(path);
    const names = encodeName(path).split("/");
    let folder = root;
    for (const name of names.slice(0, -1)) {
      const entry = folder.entries.get(name);
      if (entry && kindOf(entry) !== "folder") throw clash(path);
      const child = folder.opened.get(name) ?? (await this.#open(entry?.id));
      folder.entries.delete(name);
      folder.opened.set(name, child);
      folder = child;
    }
    return { folder, rawName: names.at(-1) as string };
  }

  async #open(id: string | undefined): Promise<OpenFolder> {
    const entries = new Map<string, TreeEntry>();
    if (id) {
      this.#known.add(id);
      for (const entry of parseTree(await this.store.read(id, "tree", this.unpacker))) {
        entries.set(entry.rawName, entry);
        if (kindOf(entry) !== "submodule") this.#known.add(entry.id);
      }
    }
    return { entries, opened: new Map() };
  }

  /** Git keeps no empty folder. */
  async #close({ entries, opened }: OpenFolder): Promise<Buffer> {
    for (const [rawName, child] of opened) {
      const content = await this.#close(child);
      if (content.length === 0) continue;
      entries.set(rawName, { mode: MODES.folder, rawName, id: await this.#write({ type: "tree", content }) });
    }
    if (this.unpacker.pacer.due) await this.unpacker.pacer.pause();
    return formatTree(entries.values());
  }

  async #write(object: GitObject): Promise<string> {
    const id = await objectId(object);
    if (!this.#known.has(id)) this.#written.set(id, object);
    return id;
  }
}

function holdsAnything(folder: OpenFolder | undefined): boolean {
  return folder !== undefined && (folder.entries.size > 0 || [...folder.opened.values()].some(holdsAnything));
}

function clash(path: string): RugError {
  return new RugError(`${path} would make one name both a file and a folder. Choose another path.`);
}

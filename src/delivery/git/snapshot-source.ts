import { RugError } from "../../engine/errors.ts";
import type { Admit, ProjectSource } from "../../engine/project/source.ts";
import { type Budget, byteBudget, type GitLimits } from "./budget.ts";
import type { GitFile } from "./list-files.ts";
import type { ObjectStore } from "./objects/object-store.ts";
import { Unpacker } from "./objects/unpacker.ts";
import type { PackRequest } from "./protocol/fetch-pack.ts";
import { likelyNext, SMALL_FILES, wantsEverything } from "./read-ahead.ts";

/** Keeps a request well under the 10 MB that git's HTTP server accepts. */
const BLOBS_PER_REQUEST = 20_000;

export interface BlobOrigin {
  commit: string;
  store: ObjectStore;
  limits: GitLimits;
  fetch(request: PackRequest, budget: Budget): Promise<void>;
}

/** A commit's files, whose contents are fetched when first read. */
export function snapshotSource(name: string, entries: readonly GitFile[], origin: BlobOrigin): ProjectSource {
  const byPath = new Map(entries.map((file) => [file.path, file]));
  const fetcher = new BlobFetcher(entries, origin);
  const find = (path: string): GitFile => {
    const file = byPath.get(path);
    if (!file) throw new RugError(`${name} has no file ${path}.`);
    return file;
  };
  const read = async (paths: readonly string[], admit?: Admit): Promise<Uint8Array[]> => {
    const files = paths.map(find);
    await fetcher.ensure(files);
    return unpackFiles(files, origin, admit);
  };
  return { name, entries, read };
}

async function unpackFiles(
  files: readonly GitFile[],
  { store, limits }: BlobOrigin,
  admit?: Admit,
): Promise<Buffer[]> {
  const unpacker = new Unpacker(limits);
  const held = byteBudget(limits);
  const contents: Buffer[] = [];
  for (const { path, mode, blobId } of files) {
    // The size of a file that came as a delta is known only once it is unpacked.
    const packed = store.find(blobId);
    if (packed && !packed.base) admit?.(path, packed.inflatedSize);
    const content = mode === "submodule" ? Buffer.from(blobId) : await store.read(blobId, "blob", unpacker);
    admit?.(path, content.length);
    held.spend(content.length);
    contents.push(content);
    if (unpacker.pacer.due) await unpacker.pacer.pause();
  }
  return contents;
}

class BlobFetcher {
  readonly #downloads: Budget;
  #misses = 0;
  #tookEverything = false;
  #turn: Promise<void> = Promise.resolve();

  constructor(
    private readonly files: readonly GitFile[],
    private readonly origin: BlobOrigin,
  ) {
    this.#downloads = byteBudget(origin.limits);
  }

  /** Misses take turns, because the first often brings what the next one lacks. Each reports its own failure. */
  async ensure(wanted: readonly GitFile[]): Promise<void> {
    if (this.#absent(wanted).length === 0) return;
    const fetch = (): Promise<void> => this.#fetch(wanted);
    this.#turn = this.#turn.then(fetch, fetch);
    await this.#turn;
  }

  async #fetch(wanted: readonly GitFile[]): Promise<void> {
    const [missed] = this.#absent(wanted);
    if (!missed) return;
    this.#misses += 1;
    const absent = this.#absent(this.files);
    if (!this.#tookEverything && wantsEverything(this.files.length, absent.length, this.#misses)) {
      const { commit, limits } = this.origin;
      // On a budget of its own, since it repeats what came before.
      await this.origin.fetch({ commit, filter: SMALL_FILES, haves: [] }, byteBudget(limits));
      this.#tookEverything = true;
    }
    // Once the small files are here, any guess would be a large one.
    const guesses = this.#tookEverything ? [] : likelyNext(absent, missed, this.#misses);
    await this.#fetchBlobs(this.#absent([...wanted, ...guesses]));
  }

  async #fetchBlobs(files: readonly GitFile[]): Promise<void> {
    const ids = [...new Set(files.map(({ blobId }) => blobId))];
    for (let at = 0; at < ids.length; at += BLOBS_PER_REQUEST) {
      await this.origin.fetch({ blobs: ids.slice(at, at + BLOBS_PER_REQUEST) }, this.#downloads);
    }
  }

  #absent(files: readonly GitFile[]): GitFile[] {
    return files.filter(({ mode, blobId }) => mode !== "submodule" && !this.origin.store.find(blobId));
  }
}

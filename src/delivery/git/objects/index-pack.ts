import { fileBudget, type GitLimits } from "../budget.ts";
import { CorruptRepositoryError } from "../errors.ts";
import { ByteReader } from "./byte-reader.ts";
import { objectId } from "./object-id.ts";
import type { ObjectStore, PackedObject } from "./object-store.ts";
import {
  type BaseName,
  type EntryHeader,
  objectCount,
  PACK_HEADER_BYTES,
  readEntryHeader,
} from "./pack-format.ts";
import { Unpacker } from "./unpacker.ts";

/** The longest chain that git itself will write. */
const MAX_DELTA_DEPTH = 4095;
/** A blob and a tree for each file, and room for the commit. */
const OBJECTS_PER_FILE = 3;

interface Entry {
  header: EntryHeader;
  position: number;
  deflated: Buffer;
}

/**
 * Adds a pack's objects to the store, each under the id that its content really has. A thin pack may build
 * on files of earlier commits that we never fetched. What does is left out, to be fetched if it is read.
 */
export async function indexPack(
  pack: Buffer,
  store: ObjectStore,
  limits: GitLimits,
  { isThin = false } = {},
): Promise<void> {
  const count = objectCount(pack);
  fileBudget(limits, OBJECTS_PER_FILE).check(count);
  store.countPack(pack);
  const unpacker = new Unpacker(limits);
  const indexer = new Indexer(store, unpacker);
  const reader = new ByteReader(pack, PACK_HEADER_BYTES);
  for (let index = 0; index < count; index++) {
    const { position } = reader;
    const header = readEntryHeader(reader);
    const { content, packedLength } = await unpacker.inflate(reader.rest(), header.size);
    await indexer.add({ header, position, deflated: reader.take(packedLength) }, content);
  }
  if (!isThin) indexer.assertComplete();
}

class Indexer {
  readonly #byPosition = new Map<BaseName, PackedObject>();
  /** Deltas that came before their base. */
  readonly #waiting = new Map<BaseName, Entry[]>();

  constructor(
    private readonly store: ObjectStore,
    private readonly unpacker: Unpacker,
  ) {}

  async add(first: Entry, inflated: Buffer): Promise<void> {
    const ready = [first];
    for (let entry = ready.pop(); entry; entry = ready.pop()) {
      const data = entry === first ? inflated : await this.#inflate(entry);
      const id = await this.#resolve(entry, data);
      for (const name of id ? [id, entry.position] : []) {
        for (const delta of this.#waiting.get(name) ?? []) ready.push(delta);
        this.#waiting.delete(name);
      }
      if (this.unpacker.pacer.due) await this.unpacker.pacer.pause();
    }
  }

  assertComplete(): void {
    if (this.#waiting.size > 0) throw new CorruptRepositoryError("the base of a delta is missing");
  }

  async #inflate({ deflated, header }: Entry): Promise<Buffer> {
    return (await this.unpacker.inflate(deflated, header.size)).content;
  }

  /** Returns the object's id, or nothing when it has to wait. */
  async #resolve(entry: Entry, data: Buffer): Promise<string | undefined> {
    const { header } = entry;
    if ("type" in header) return this.#keep(entry, header.type, data);
    const { baseName } = header;
    const base = typeof baseName === "string" ? this.store.find(baseName) : this.#byPosition.get(baseName);
    if (!base) {
      if (!this.#waiting.has(baseName)) this.#waiting.set(baseName, []);
      this.#waiting.get(baseName)?.push(entry);
      return undefined;
    }
    if (base.depth >= MAX_DELTA_DEPTH) {
      throw new CorruptRepositoryError(`a chain of deltas is more than ${MAX_DELTA_DEPTH} deep`);
    }
    const content = await this.unpacker.applyDelta(await this.store.contentOf(base, this.unpacker), data);
    return this.#keep(entry, base.type, content, base);
  }

  async #keep(
    entry: Entry,
    type: PackedObject["type"],
    content: Buffer,
    base?: PackedObject,
  ): Promise<string> {
    const id = await objectId({ type, content });
    const depth = base ? base.depth + 1 : 0;
    const object = { type, deflated: entry.deflated, inflatedSize: entry.header.size, base, depth };
    this.#byPosition.set(entry.position, this.store.add(id, object, content));
    return id;
  }
}

import { LRUCache } from "lru-cache";
import { MEGABYTE } from "../../../engine/limits.ts";
import { CorruptRepositoryError } from "../errors.ts";
import type { GitObject } from "../types.ts";
import type { Unpacker } from "./unpacker.ts";

const RECENT_CONTENT_BYTES = 32 * MEGABYTE;
/** About what an object's id, its record and its view of the pack take on the heap. */
const BOOKKEEPING_BYTES = 300;

export interface PackedObject {
  type: GitObject["type"];
  /** A view of the pack: the content, or with `base` a delta on that object. */
  deflated: Buffer;
  inflatedSize: number;
  base?: PackedObject;
  /** How many deltas lie between this object and a whole one. */
  depth: number;
}

/** One repository's objects, kept packed as they arrived. Only those used lately are also kept unpacked. */
export class ObjectStore {
  readonly #objects = new Map<string, PackedObject>();
  readonly #recent = new LRUCache<PackedObject, Buffer>({
    maxSize: RECENT_CONTENT_BYTES,
    sizeCalculation: (content) => content.length + BOOKKEEPING_BYTES,
  });
  #packBytes = 0;

  get bytes(): number {
    return this.#packBytes + this.#objects.size * BOOKKEEPING_BYTES + this.#recent.calculatedSize;
  }

  find(id: string): PackedObject | undefined {
    return this.#objects.get(id);
  }

  /** An object keeps the whole of its pack in memory. */
  countPack(pack: Buffer): void {
    this.#packBytes += pack.length;
  }

  /** Returns the copy that is kept, which is the first. */
  add(id: string, object: PackedObject, content: Buffer): PackedObject {
    const kept = this.#objects.get(id) ?? object;
    this.#objects.set(id, kept);
    this.#recent.set(kept, content);
    return kept;
  }

  async read(id: string, type: GitObject["type"], unpacker: Unpacker): Promise<Buffer> {
    const object = this.#objects.get(id);
    if (object?.type !== type) throw new CorruptRepositoryError(`the ${type} ${id} is missing`);
    return this.contentOf(object, unpacker);
  }

  async contentOf(object: PackedObject, unpacker: Unpacker): Promise<Buffer> {
    const chain: PackedObject[] = [];
    let content: Buffer | undefined;
    for (let link: PackedObject | undefined = object; link && !content; link = link.base) {
      content = this.#recent.get(link);
      if (!content) chain.push(link);
    }
    for (const link of chain.reverse()) {
      const inflated = await unpacker.inflate(link.deflated, link.inflatedSize);
      content = content ? await unpacker.applyDelta(content, inflated.content) : inflated.content;
      this.#recent.set(link, content);
    }
    return content as Buffer;
  }
}

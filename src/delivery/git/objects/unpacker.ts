import { promisify } from "node:util";
import { constants, inflate, inflateSync } from "node:zlib";
import { messageOf } from "../../../engine/errors.ts";
import { MEGABYTE } from "../../../engine/limits.ts";
import { type Budget, byteBudget, type GitLimits, unpackingBudget } from "../budget.ts";
import { CorruptRepositoryError } from "../errors.ts";
import { Pacer } from "../pacer.ts";
import { ByteReader } from "./byte-reader.ts";

/** Above this size, zlib runs off the main thread. Below it, the hand-over costs more than the work. */
const LARGE_OBJECT_BYTES = 256 * 1024;
/** Up to this length, a loop is quicker than a call to `copy`. */
const SHORT_PIECE_BYTES = 64;
const COPY_FROM_BASE = 0x80;
const DEFAULT_COPY_BYTES = 0x10000;

/** What zlib returns when asked for `info`. */
interface Inflation {
  buffer: Buffer;
  engine: { bytesWritten: number };
}

/** Inflates objects and applies deltas for one task. A size is checked before it is allocated. */
export class Unpacker {
  readonly pacer = new Pacer();
  readonly #oneObject: Budget;
  readonly #total: Budget;

  constructor(limits: GitLimits) {
    this.#oneObject = byteBudget(limits);
    this.#total = unpackingBudget(limits);
  }

  /** `input` may go on past the object, whose packed length is only known afterwards. */
  async inflate(input: Buffer, size: number): Promise<{ content: Buffer; packedLength: number }> {
    this.#allow(size);
    // The spare byte lets zlib finish without allocating a second chunk.
    const chunkSize = Math.max(size + 1, constants.Z_MIN_CHUNK);
    const options = { info: true, chunkSize, maxOutputLength: size + 1 };
    let result: unknown;
    try {
      result =
        size > LARGE_OBJECT_BYTES ? await promisify(inflate)(input, options) : inflateSync(input, options);
    } catch (error) {
      throw new CorruptRepositoryError(`an object does not unpack to its stated size (${messageOf(error)})`);
    }
    const { buffer, engine } = result as Inflation;
    if (buffer.length !== size) throw new CorruptRepositoryError("an object is not of its stated size");
    return { content: buffer, packedLength: engine.bytesWritten };
  }

  async applyDelta(base: Buffer, delta: Buffer): Promise<Buffer> {
    const reader = new ByteReader(delta);
    if (reader.size() !== base.length) throw misfit();
    const size = reader.size();
    this.#allow(size);
    const result = Buffer.allocUnsafe(size);
    let filled = 0;
    while (!reader.done) {
      filled = fillSome(result, filled, base, reader);
      if (this.pacer.due) await this.pacer.pause();
    }
    if (filled !== size) throw misfit();
    return result;
  }

  #allow(size: number): void {
    this.#oneObject.check(size);
    this.#total.spend(size);
  }
}

/** Carries out instructions for about a megabyte, and returns how much of `result` is then filled. */
function fillSome(result: Buffer, from: number, base: Buffer, delta: ByteReader): number {
  let filled = from;
  while (!delta.done && filled - from < MEGABYTE) {
    const instruction = delta.byte();
    const isCopy = instruction & COPY_FROM_BASE;
    const start = isCopy ? delta.sparseNumber(instruction & 0b1111) : delta.skip(instruction);
    const length = isCopy
      ? delta.sparseNumber((instruction >> 4) & 0b111) || DEFAULT_COPY_BYTES
      : instruction;
    const source = isCopy ? base : delta.bytes;
    if (length === 0 || start + length > source.length || filled + length > result.length) throw misfit();
    if (length > SHORT_PIECE_BYTES) source.copy(result, filled, start, start + length);
    else for (let i = 0; i < length; i++) result[filled + i] = source[start + i] as number;
    filled += length;
  }
  return filled;
}

function misfit(): CorruptRepositoryError {
  return new CorruptRepositoryError("a delta does not fit its base");
}

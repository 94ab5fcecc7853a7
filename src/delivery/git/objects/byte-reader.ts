import { CorruptRepositoryError } from "../errors.ts";

const MORE = 0x80;

/** Reads the numbers of packs and deltas, and never past the end. */
export class ByteReader {
  constructor(
    readonly bytes: Buffer,
    public position = 0,
  ) {}

  get done(): boolean {
    return this.position >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.skip(1)] as number;
  }

  take(length: number): Buffer {
    return this.bytes.subarray(this.skip(length), this.position);
  }

  rest(): Buffer {
    return this.bytes.subarray(this.position);
  }

  /** Seven bits a byte, lowest first. */
  size(): number {
    let size = 0;
    for (let weight = 1; weight < Number.MAX_SAFE_INTEGER; weight *= 128) {
      const byte = this.byte();
      size += (byte & ~MORE) * weight;
      if (!(byte & MORE)) return size;
    }
    throw new CorruptRepositoryError("an object has an impossible size");
  }

  /** Seven bits a byte, highest first, and each further byte adds one. */
  distance(): number {
    let byte = this.byte();
    let distance = byte & ~MORE;
    while (byte & MORE) {
      byte = this.byte();
      distance = (distance + 1) * 128 + (byte & ~MORE);
    }
    return distance;
  }

  /** Lowest byte first. Only the bytes whose bit is set in `present` are written. */
  sparseNumber(present: number): number {
    let value = 0;
    for (let bits = present, weight = 1; bits > 0; bits >>= 1, weight *= 256) {
      if (bits & 1) value += this.byte() * weight;
    }
    return value;
  }

  /** Returns where the skipped bytes start. */
  skip(length: number): number {
    this.position += length;
    if (this.position > this.bytes.length) throw new CorruptRepositoryError("an object ends early");
    return this.position - length;
  }
}

import { promisify } from "node:util";
import { deflate } from "node:zlib";
import { CorruptRepositoryError } from "../errors.ts";
import type { GitObject } from "../types.ts";
import type { ByteReader } from "./byte-reader.ts";
import { ID_BYTES, sha1 } from "./object-id.ts";

const SIGNATURE = Buffer.from("PACK\0\0\0\x02");
const TYPES: readonly GitObject["type"][] = ["commit", "tree", "blob", "tag"];
const OFFSET_DELTA = 6;
const ID_DELTA = 7;
const MORE = 0x80;

export const PACK_HEADER_BYTES = SIGNATURE.length + 4;

/** A delta names its base by id, or by its position in the pack. */
export type BaseName = string | number;

export type EntryHeader = { size: number } & ({ type: GitObject["type"] } | { baseName: BaseName });

export async function isWholePack(pack: Buffer): Promise<boolean> {
  const end = pack.length - ID_BYTES;
  if (end < PACK_HEADER_BYTES || !pack.subarray(0, SIGNATURE.length).equals(SIGNATURE)) return false;
  return (await sha1([pack.subarray(0, end)])) === pack.toString("hex", end);
}

export function objectCount(pack: Buffer): number {
  return pack.readUInt32BE(SIGNATURE.length);
}

export function readEntryHeader(reader: ByteReader): EntryHeader {
  const start = reader.position;
  const first = reader.byte();
  const size = (first & 0b1111) + (first & MORE ? reader.size() * 16 : 0);
  const code = (first >> 4) & 0b111;
  if (code === OFFSET_DELTA) return { size, baseName: start - reader.distance() };
  if (code === ID_DELTA) return { size, baseName: reader.take(ID_BYTES).toString("hex") };
  const type = TYPES[code - 1];
  if (!type) throw new CorruptRepositoryError("an object is of an unknown type");
  return { size, type };
}

export async function writePack(objects: readonly GitObject[]): Promise<Buffer> {
  const count = Buffer.alloc(4);
  count.writeUInt32BE(objects.length);
  const parts: Buffer[] = [SIGNATURE, count];
  for (const object of objects) parts.push(entryHeader(object), await promisify(deflate)(object.content));
  return Buffer.concat([...parts, Buffer.from(await sha1(parts), "hex")]);
}

function entryHeader({ type, content }: GitObject): Buffer {
  const bytes = [((TYPES.indexOf(type) + 1) << 4) | (content.length & 0b1111)];
  for (let rest = content.length >>> 4; rest > 0; rest >>>= 7) bytes.push(rest & ~MORE & 0xff);
  return Buffer.from(bytes.map((byte, index) => (index < bytes.length - 1 ? byte | MORE : byte)));
}

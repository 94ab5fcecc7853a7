import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import { Header, Parser, Pax, type ReadEntry } from "tar";
import { messageOf, RugError } from "../../engine/errors.ts";
import { type Limits, MEGABYTE, settingFor } from "../../engine/limits.ts";
import { comparePaths } from "../../engine/project/paths.ts";
import type { FileState } from "../../engine/project/source.ts";
import { ArchiveTooLargeError } from "../errors.ts";

const BLOCK = 512;

/** The same files always give the same bytes. */
export function writeTar(files: readonly FileState[]): Buffer {
  const sorted = files.toSorted((a, b) => comparePaths(a.path, b.path));
  return Buffer.concat([...sorted.flatMap(blocksOf), Buffer.alloc(2 * BLOCK)]);
}

function blocksOf({ path, mode, bytes }: FileState): Uint8Array[] {
  const linkpath = mode === "symlink" ? Buffer.from(bytes).toString() : undefined;
  const body = linkpath === undefined ? bytes : new Uint8Array();
  const header = new Header({
    path,
    linkpath,
    type: linkpath === undefined ? "File" : "SymbolicLink",
    mode: mode === "executable" ? 0o755 : 0o644,
    size: body.length,
    mtime: new Date(0),
  });
  const needsPax = header.encode();
  const extension = needsPax ? [new Pax({ path, linkpath }).encode()] : [];
  return [...extension, header.block as Buffer, body, Buffer.alloc((BLOCK - (body.length % BLOCK)) % BLOCK)];
}

export function compress(tar: Buffer): Promise<Buffer> {
  return promisify(gzip)(tar);
}

/** Stops as soon as the result would pass `shares` times the limit on an archive. */
export async function decompress(content: Uint8Array, limits: Limits, shares = 1): Promise<Buffer> {
  try {
    return await promisify(gunzip)(content, { maxOutputLength: mostBytes(limits, shares) });
  } catch (error) {
    throw Object(error).code === "ERR_BUFFER_TOO_LARGE" ? tooLarge(limits) : unreadable(error);
  }
}

/** Reads a body, and stops as soon as it is too large. */
export async function readBounded(
  body: AsyncIterable<Uint8Array>,
  limits: Limits,
  shares = 1,
): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let left = mostBytes(limits, shares);
  for await (const chunk of body) {
    left -= chunk.length;
    if (left < 0) throw tooLarge(limits);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Files and symbolic links, with their paths as written. Any other entry but a folder is refused. */
export async function readTar(tar: Buffer): Promise<FileState[]> {
  // The parser would inflate a second layer, without our bound.
  if (tar.toString("latin1", 257, 262) !== "ustar" || tar[0] === 0x1f) throw unreadable("no tar header");
  const entries: { entry: ReadEntry; chunks: Buffer[] }[] = [];
  const keep = (entry: ReadEntry): void => {
    const chunks: Buffer[] = [];
    entries.push({ entry, chunks });
    entry.on("data", (chunk) => chunks.push(chunk));
  };
  await new Promise((resolve, reject) => {
    const parser = new Parser({ strict: true, brotli: false, zstd: false, onReadEntry: keep });
    parser.on("ignoredEntry", keep);
    parser.on("error", (error) => reject(unreadable(error)));
    parser.on("end", resolve);
    parser.end(tar);
  });
  return entries
    .filter(({ entry }) => entry.type !== "Directory")
    .map(({ entry, chunks }) => toFile(entry, chunks));
}

function toFile({ type, path, linkpath = "", mode = 0 }: ReadEntry, chunks: Buffer[]): FileState {
  if (type === "SymbolicLink") return { path, mode: "symlink", bytes: Buffer.from(linkpath) };
  if (type === "File")
    return { path, mode: mode & 0o100 ? "executable" : "file", bytes: Buffer.concat(chunks) };
  throw new RugError(`An archive holds only files and symbolic links, and this is a ${type}. Remove it.`, {
    path,
  });
}

function mostBytes({ archiveMegabytes }: Limits, shares: number): number {
  return Math.ceil(archiveMegabytes * MEGABYTE * shares);
}

function tooLarge({ archiveMegabytes }: Limits): RugError {
  return new ArchiveTooLargeError(
    `The archive is larger than ${archiveMegabytes} MB. List what it does not need in .atomist/ignore, or raise ${settingFor("archiveMegabytes")}.`,
  );
}

function unreadable(cause: unknown): RugError {
  return new RugError(`The archive is not a whole .tar.gz file (${messageOf(cause)}). Send it again.`);
}

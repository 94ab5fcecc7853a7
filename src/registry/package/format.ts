// A package is one version of an archive, as it is stored and installed. It holds sources and no bundle, so
// that any later release can build it with its own SDK. Every format that was ever written must stay readable.
import { createHash } from "node:crypto";
import { archiveName } from "../../engine/archive/archive.ts";
import { LimitError, RugError } from "../../engine/errors.ts";
import type { Limits } from "../../engine/limits.ts";
import type { FileState } from "../../engine/project/source.ts";
import type { VersionId } from "../../store/archives.ts";
import { parseArchiveName } from "../names.ts";
import { toVersion } from "../versions.ts";
import { compress, decompress, readTar, writeTar } from "./tar.ts";

const FORMAT = 1;
const INDEX = "rug-package.json";
const FILES = "files/";
const NPM = "npm/";

/** The archive and its npm packages may each reach the limit, and each file has a header. */
export const PACKAGE_SHARES = 4;

export interface ArchivePackage extends VersionId {
  dependencies: VersionId[];
  files: FileState[];
  /** As they were fetched, by their path from `node_modules/` on. */
  npmFiles: ReadonlyMap<string, Uint8Array>;
}

export interface Packed {
  /** A `.tar.gz` file. */
  content: Buffer;
  /** SHA-256 of the tar inside, since gzip's output differs between versions of zlib. */
  digest: string;
}

export function versionId({ group, artifact, version }: VersionId): VersionId {
  return { group, artifact, version };
}

export function versionName(id: VersionId): string {
  return `${archiveName(id)}@${id.version}`;
}

/** `group:artifact@version`, with an exact version. */
export function parseVersionName(text: string): VersionId {
  const { group, artifact, range } = parseArchiveName(text);
  const version = toVersion(range);
  if (version) return { group: group.toLowerCase(), artifact, version };
  throw new RugError(`"${text}" names no single version. Write one such as ${group}:${artifact}@1.0.0.`);
}

export async function pack(contents: ArchivePackage): Promise<Packed> {
  const index = {
    format: FORMAT,
    ...versionId(contents),
    dependencies: contents.dependencies.map(versionId),
  };
  const tar = writeTar([
    { path: INDEX, mode: "file", bytes: Buffer.from(JSON.stringify(index)) },
    ...contents.files.map((file) => ({ ...file, path: FILES + file.path })),
    ...[...contents.npmFiles].map(([path, bytes]) => ({ path: NPM + path, mode: "file" as const, bytes })),
  ]);
  return { content: await compress(tar), digest: sha256(tar) };
}

/** Refuses content that is not exactly what was published as `expected`. */
export async function unpack(
  content: Buffer,
  expected: VersionId & { digest: string },
  limits: Limits,
): Promise<ArchivePackage> {
  const name = versionName(expected);
  const damaged = new RugError(
    `${name} does not match its SHA-256 digest, so it was not used. Install it again, or restore the App's database from a backup.`,
  );
  const tar = await decompress(content, limits, PACKAGE_SHARES).catch((error: unknown) => {
    throw error instanceof LimitError ? error : damaged;
  });
  if (sha256(tar) !== expected.digest) throw damaged;
  const entries = await readTar(tar);
  const under = (folder: string): FileState[] =>
    entries
      .filter(({ path }) => path.startsWith(folder))
      .map((file) => ({ ...file, path: file.path.slice(folder.length) }));
  const { format, ...index } = JSON.parse(String(entries.find(({ path }) => path === INDEX)?.bytes ?? "{}"));
  if (format !== FORMAT) throw new RugError(`${name} was published by a newer Rug. Upgrade this one.`);
  if (versionName(index) !== name) throw damaged;
  return {
    ...index,
    files: under(FILES),
    npmFiles: new Map(under(NPM).map(({ path, bytes }) => [path, bytes])),
  };
}

function sha256(bytes: Buffer): string {
  return createHash("sha256").update(bytes).digest("hex");
}

import { RugError } from "../errors.ts";

export type FileMode = "file" | "executable" | "symlink" | "submodule";

export interface FileEntry {
  /** Relative to the project's root, with forward slashes. */
  path: string;
  mode: FileMode;
  /** Git's id for the content, when the source knows it without reading the file. */
  blobId?: string;
}

/** A file with its content: for a symlink its target, for a submodule its commit id as text. */
export interface FileState {
  path: string;
  mode: FileMode;
  bytes: Uint8Array;
}

/** Told of a file's size, perhaps twice, and throws to refuse it. */
export type Admit = (path: string, size: number) => void;

/** A project wherever it lives. It lists every file at once and reads only those that are asked for. */
export interface ProjectSource {
  name: string;
  entries: readonly FileEntry[];
  /** A source that does not have the contents in memory yet asks `admit` before it loads each. */
  read(paths: readonly string[], admit?: Admit): Promise<Uint8Array[]>;
}

/** The same, as a running Rug needs it: reads block. */
export interface BlockingSource {
  name: string;
  entries: readonly FileEntry[];
  read(paths: readonly string[]): Uint8Array[];
}

export function blockingMemorySource(name: string, files: readonly FileState[]): BlockingSource {
  const contents = new Map(files.map(({ path, bytes }) => [path, bytes]));
  const readOne = (path: string): Uint8Array => {
    const bytes = contents.get(path);
    if (!bytes) throw new RugError(`${name} has no file ${path}.`);
    return bytes;
  };
  return {
    name,
    entries: files.map(({ path, mode }) => ({ path, mode })),
    read: (paths) => paths.map(readOne),
  };
}

export function memorySource(name: string, files: readonly FileState[]): ProjectSource {
  const source = blockingMemorySource(name, files);
  return { ...source, read: async (paths) => source.read(paths) };
}

/** Holds every file against `admit`, as early as the source can. */
export async function readAdmitted(
  source: ProjectSource,
  paths: readonly string[],
  admit: Admit,
): Promise<Uint8Array[]> {
  const contents = await source.read(paths, admit);
  for (const [index, path] of paths.entries()) admit(path, contents[index]?.length ?? 0);
  return contents;
}

export async function readFiles(
  source: ProjectSource,
  entries: readonly FileEntry[] = source.entries,
): Promise<FileState[]> {
  const contents = await source.read(entries.map(({ path }) => path));
  return entries.map(({ path, mode }, index) => ({ path, mode, bytes: contents[index] as Uint8Array }));
}

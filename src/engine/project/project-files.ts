import { RugError } from "../errors.ts";
import { type ChangeSet, changedPath, type FileChange } from "./change-set.ts";
import { DirectoryIndex } from "./directory-index.ts";
import { encode, sameBytes, UTF8 } from "./encoding.ts";
import { lineEndingForNewFile } from "./new-file-endings.ts";
import { comparePaths, directoryOf, normalizePath, writablePath } from "./paths.ts";
import { ProjectFile } from "./project-file.ts";
import type { BlockingSource, FileMode, FileState } from "./source.ts";

/** A project in memory: its source, read on demand, with this run's edits on top. */
export class ProjectFiles {
  name: string;
  readonly #source: BlockingSource;
  readonly #originalModes = new Map<string, FileMode>();
  readonly #originalBytes = new Map<string, Uint8Array>();
  readonly #files = new Map<string, ProjectFile>();
  readonly #touchedPaths = new Set<string>();
  #revision = 0;
  #sorted: ProjectFile[] | undefined;
  #index: DirectoryIndex | undefined;

  constructor(source: BlockingSource) {
    this.name = source.name;
    this.#source = source;
    for (const { path, mode } of source.entries) {
      this.#originalModes.set(path, mode);
      this.#files.set(path, new ProjectFile(this, path, mode, path));
    }
  }

  /** Grows with every write that changes something. */
  get revision(): number {
    return this.#revision;
  }

  find(path: string): ProjectFile | undefined {
    return this.#files.get(normalizePath(path));
  }

  /** Every file at any depth under `directory`, sorted by path. */
  all(directory = ""): readonly ProjectFile[] {
    this.#sorted ??= [...this.#files.values()].sort((a, b) => comparePaths(a.path, b.path));
    const root = normalizePath(directory);
    return root === "" ? this.#sorted : filesUnder(this.#sorted, root);
  }

  filesIn(directory: string): ProjectFile[] {
    return this.#childrenOf(directory).flatMap((path) => this.#files.get(path) ?? []);
  }

  directoriesIn(directory: string): string[] {
    return this.#childrenOf(directory).filter((path) => !this.#files.has(path));
  }

  hasDirectory(path: string): boolean {
    return this.#directories().has(normalizePath(path));
  }

  /** Reads many files in one round trip. Call it before a loop over their contents. */
  preload(files: readonly ProjectFile[]): void {
    this.#load(files.flatMap((file) => file.originalPath ?? []));
  }

  originalBytes(path: string): Uint8Array {
    this.#load([path]);
    return this.#originalBytes.get(path) as Uint8Array;
  }

  /** An existing file keeps its encoding and line endings; a new one takes its neighbours' line endings. */
  writeText(path: string, text: string): ProjectFile {
    const existing = this.find(path);
    if (existing) {
      existing.setText(text);
      return existing;
    }
    return this.#adoptLineEndings(this.writeBytes(path, encode(text, UTF8)));
  }

  writeBytes(path: string, bytes: Uint8Array, mode?: FileMode): ProjectFile {
    const file = this.find(path) ?? this.#place(new ProjectFile(this, writablePath(path), "file", undefined));
    this.setMode(file, mode ?? file.mode);
    file.setBytes(bytes);
    return file;
  }

  /** Copies a file of this or another project, with its mode. Text takes the destination's line endings. */
  copy(original: ProjectFile, path: string): ProjectFile {
    const existing = this.find(path);
    if (existing?.isText && original.isText) {
      existing.setText(original.text);
      if (original.mode === "executable") this.setMode(existing, "executable");
      return existing;
    }
    const copy = this.writeBytes(path, original.bytes, original.mode);
    return original.owner === this ? copy : this.#adoptLineEndings(copy);
  }

  /** Refuses to overwrite: two files moved to one path would silently lose one of them. */
  move(file: ProjectFile, path: string): void {
    const target = writablePath(path);
    if (target === file.path) return;
    if (this.#files.has(target)) {
      throw new RugError(`Cannot move ${file.path} to ${target}, which exists. Delete or rename that first.`);
    }
    this.#assertFree(target, file);
    this.delete(file);
    file.path = target;
    this.#place(file);
  }

  delete(file: ProjectFile): void {
    this.noteChange(file);
    this.#files.delete(file.path);
    this.#index?.remove(file.path);
    this.#sorted = undefined;
  }

  /** An empty directory exists for the rest of the run, but git cannot hold one, so it is no change. */
  addDirectory(path: string): void {
    const directory = writablePath(path);
    if (this.#files.has(directory))
      throw new RugError(`${directory} is a file, so it cannot be a directory.`);
    if (!this.hasDirectory(directory)) this.#assertFree(directory);
    this.#directories().addEmptyDirectory(directory);
  }

  deleteDirectory(path: string): void {
    const directory = normalizePath(path);
    for (const file of this.all(directory)) this.delete(file);
    for (const empty of this.directoriesIn(directory)) this.deleteDirectory(empty);
    if (directory !== "" && this.hasDirectory(directory)) this.#directories().remove(directory);
  }

  setMode(file: ProjectFile, mode: FileMode): void {
    if (file.mode === mode) return;
    this.noteChange(file);
    file.mode = mode;
  }

  /** Called before each write. */
  noteChange(file: ProjectFile): void {
    if (this.#files.get(file.path) !== file) {
      throw new RugError("This file was deleted earlier in the run. Add it again first.", {
        path: file.path,
      });
    }
    this.#touchedPaths.add(file.path);
    this.#revision += 1;
  }

  changes(): ChangeSet {
    const paths = [...this.#touchedPaths];
    this.#load(paths.filter((path) => this.#originalModes.has(path)));
    const removed = new Set(paths.filter((path) => this.#originalModes.has(path) && !this.#files.has(path)));
    const written = paths.flatMap((path): FileChange[] => {
      const file = this.#files.get(path);
      if (!file) return [];
      const after = { path, mode: file.mode, bytes: file.bytes };
      if (!this.#originalModes.has(path)) {
        const from = file.originalPath;
        return from !== undefined && removed.delete(from)
          ? [{ before: this.#original(from), after }]
          : [{ after }];
      }
      const before = this.#original(path);
      return before.mode === after.mode && sameBytes(before.bytes, after.bytes) ? [] : [{ before, after }];
    });
    const deleted = [...removed].map((path): FileChange => ({ before: this.#original(path) }));
    return [...written, ...deleted].sort((a, b) => comparePaths(changedPath(a), changedPath(b)));
  }

  /** An independent project that starts from the files, as they are now, that `keep` accepts. */
  fork(keep: (path: string) => boolean = () => true): ProjectFiles {
    const kept = this.all().filter((file) => keep(file.path));
    const touched = kept.filter((file) => this.#touchedPaths.has(file.path));
    const edited = new Map(touched.map((file) => [file.path, file.bytes]));
    return new ProjectFiles({
      name: this.name,
      entries: kept.map(({ path, mode }) => ({ path, mode })),
      read: (paths) => {
        this.#load(paths.filter((path) => !edited.has(path)));
        return paths.map((path) => edited.get(path) ?? this.originalBytes(path));
      },
    });
  }

  #original(path: string): FileState {
    return { path, mode: this.#originalModes.get(path) as FileMode, bytes: this.originalBytes(path) };
  }

  #load(paths: readonly string[]): void {
    const missing = paths.filter((path) => !this.#originalBytes.has(path));
    if (missing.length === 0) return;
    const contents = this.#source.read(missing);
    for (const [index, path] of missing.entries())
      this.#originalBytes.set(path, contents[index] as Uint8Array);
  }

  #place(file: ProjectFile): ProjectFile {
    this.#assertFree(file.path);
    this.#files.set(file.path, file);
    this.#directories().add(file.path);
    this.#sorted = undefined;
    this.noteChange(file);
    return file;
  }

  /** Also keeps a write from passing through a symlink or into a submodule. */
  #assertFree(path: string, leaving?: ProjectFile): void {
    if (this.hasDirectory(path)) throw new RugError(`${path} is a directory. Give the path of a file.`);
    for (let parent = directoryOf(path); parent !== ""; parent = directoryOf(parent)) {
      const blocker = this.#files.get(parent);
      if (!blocker || blocker === leaving) continue;
      const kind = blocker.isRegular ? "file" : blocker.mode;
      throw new RugError(`Cannot create ${path}, because ${parent} is a ${kind} and not a directory.`);
    }
  }

  #adoptLineEndings(file: ProjectFile): ProjectFile {
    if (!file.isText || file.lineEnding === "\r\n") return file;
    if (lineEndingForNewFile(this, file.path, file.text) === "\r\n") file.setLineEnding("\r\n");
    return file;
  }

  #childrenOf(directory: string): string[] {
    return this.#directories().childrenOf(normalizePath(directory));
  }

  #directories(): DirectoryIndex {
    this.#index ??= new DirectoryIndex(this.#files.keys());
    return this.#index;
  }
}

/** By bisection, since a query may ask this of every directory. `0` is the character after `/`. */
function filesUnder(sorted: readonly ProjectFile[], directory: string): ProjectFile[] {
  return sorted.slice(countBefore(sorted, `${directory}/`), countBefore(sorted, `${directory}0`));
}

function countBefore(sorted: readonly ProjectFile[], path: string): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] as ProjectFile).path < path) low = middle + 1;
    else high = middle;
  }
  return low;
}

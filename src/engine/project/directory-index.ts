import { directoryOf } from "./paths.ts";

/** Which paths lie directly in which directory. As in git, a directory exists while it holds a file. */
export class DirectoryIndex {
  readonly #children = new Map<string, Set<string>>([["", new Set()]]);

  constructor(paths: Iterable<string>) {
    for (const path of paths) this.add(path);
  }

  has(directory: string): boolean {
    return this.#children.has(directory);
  }

  /** The full paths of the files and directories in `directory`. */
  childrenOf(directory: string): string[] {
    return [...(this.#children.get(directory) ?? [])].sort();
  }

  add(path: string): void {
    const directory = directoryOf(path);
    const siblings = this.#children.get(directory);
    if (siblings) {
      siblings.add(path);
      return;
    }
    this.#children.set(directory, new Set([path]));
    this.add(directory);
  }

  addEmptyDirectory(directory: string): void {
    if (this.has(directory)) return;
    this.#children.set(directory, new Set());
    this.add(directory);
  }

  remove(path: string): void {
    this.#children.delete(path);
    const directory = directoryOf(path);
    const siblings = this.#children.get(directory);
    siblings?.delete(path);
    if (siblings?.size === 0 && directory !== "") this.remove(directory);
  }
}

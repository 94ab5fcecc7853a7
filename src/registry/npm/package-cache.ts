import { createHash, randomUUID } from "node:crypto";
import { mkdir, readFile, rename, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";

/** Downloads on disk. A cache that is missing, damaged or read-only only costs time. */
export class PackageCache {
  constructor(private readonly directory: string) {}

  async read(key: string): Promise<{ bytes: Buffer; ageMs: number } | undefined> {
    const path = this.#pathFor(key);
    return Promise.all([readFile(path), stat(path)]).then(
      ([bytes, { mtimeMs }]) => ({ bytes, ageMs: Date.now() - mtimeMs }),
      () => undefined,
    );
  }

  async write(key: string, bytes: Buffer | string): Promise<void> {
    const draft = join(this.directory, randomUUID());
    await mkdir(this.directory, { recursive: true, mode: 0o700 })
      .then(() => writeFile(draft, bytes))
      .then(() => rename(draft, this.#pathFor(key)))
      .catch(() => undefined);
  }

  #pathFor(key: string): string {
    return join(this.directory, createHash("sha256").update(key).digest("hex"));
  }
}

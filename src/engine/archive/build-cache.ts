import { createHash, randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { packagePath } from "../../package-root.ts";

const MOST_IN_MEMORY = 64;

export interface Built<Value> {
  value: Value;
  isCacheable: boolean;
}

/** Keeps what was built from an archive's scripts: in memory, and for the CLI between processes too. */
export class BuildCache {
  readonly #buildId = readFileSync(packagePath("dist/build-id"), "utf8");
  readonly #recent = new Map<string, Promise<Built<unknown>>>();

  constructor(private readonly directory?: string) {}

  /** On disk a slot holds only its latest digest, so that editing an archive leaves nothing behind. */
  async get<Value>(slot: string, digest: string, build: () => Promise<Built<Value>>): Promise<Value> {
    const key = `${this.#buildId} ${slot} ${digest}`;
    const known = this.#recent.get(key) as Promise<Built<Value>> | undefined;
    const pending = known ?? this.#readOrBuild(slot, key, build);
    this.#remember(key, pending);
    try {
      const { value, isCacheable } = await pending;
      if (isCacheable) return value;
      this.#recent.delete(key);
      return known ? (await build()).value : value;
    } catch (error) {
      this.#recent.delete(key);
      throw error;
    }
  }

  #remember(key: string, pending: Promise<Built<unknown>>): void {
    this.#recent.delete(key);
    this.#recent.set(key, pending);
    const [oldest] = this.#recent.keys();
    if (this.#recent.size > MOST_IN_MEMORY) this.#recent.delete(oldest as string);
  }

  async #readOrBuild<Value>(
    slot: string,
    key: string,
    build: () => Promise<Built<Value>>,
  ): Promise<Built<Value>> {
    if (!this.directory) return build();
    const path = join(this.directory, `${createHash("sha256").update(slot).digest("hex")}.json`);
    // A cache that is missing, damaged or read-only only costs time.
    const stored = await readFile(path, "utf8")
      .then(JSON.parse)
      .catch(() => undefined);
    if (stored?.key === key) return { value: stored.value, isCacheable: true };
    const built = await build();
    if (built.isCacheable)
      await save(this.directory, path, { key, value: built.value }).catch(() => undefined);
    return built;
  }
}

async function save(directory: string, path: string, data: unknown): Promise<void> {
  const draft = `${path}.${randomUUID()}`;
  await mkdir(directory, { recursive: true, mode: 0o700 });
  await writeFile(draft, JSON.stringify(data));
  await rename(draft, path);
}

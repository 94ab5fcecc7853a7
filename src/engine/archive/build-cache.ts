import { createHash, randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { packagePath } from "../../package-root.ts";

const MOST_IN_MEMORY = 64;
/** The build leaves our own archives here, so that no process has to bundle them. */
const PREBUILT = "dist/bundles";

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
    const name = `${createHash("sha256").update(slot).digest("hex")}.json`;
    for (const directory of [packagePath(PREBUILT), this.directory]) {
      const stored = directory && (await read(join(directory, name)));
      if (stored && stored.key === key) return { value: stored.value as Value, isCacheable: true };
    }
    const built = await build();
    if (built.isCacheable && this.directory) {
      await save(this.directory, name, { key, value: built.value }).catch(() => undefined);
    }
    return built;
  }
}

/** A cache that is missing, damaged or read-only only costs time. */
function read(path: string): Promise<{ key: string; value: unknown } | undefined> {
  return readFile(path, "utf8")
    .then(JSON.parse)
    .catch(() => undefined);
}

async function save(directory: string, name: string, data: unknown): Promise<void> {
  const path = join(directory, name);
  const draft = `${path}.${randomUUID()}`;
  await mkdir(directory, { recursive: true, mode: 0o700 });
  await writeFile(draft, JSON.stringify(data));
  await rename(draft, path);
}

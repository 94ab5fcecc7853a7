import { LRUCache } from "lru-cache";
import { ObjectStore } from "./objects/object-store.ts";

/** So that the files of a repository that has left us do not linger. */
const IDLE_MILLISECONDS = 60 * 60 * 1000;
const EMPTY_REPOSITORY_BYTES = 4096;

export interface CachedRepository {
  store: ObjectStore;
  /** Commits of which the store has every tree, oldest first. */
  listed: Set<string>;
  /** Runs work that adds to the store, and then weighs the repository again. */
  grow(work: () => Promise<void>): Promise<void>;
}

/** Repositories leave whole, least recently used first. A job that still has one can go on using it. */
export class RepositoryCache {
  readonly #repositories: LRUCache<string, CachedRepository>;

  constructor(maxBytes: number) {
    this.#repositories = new LRUCache({
      maxSize: Math.max(1, Math.floor(maxBytes)),
      sizeCalculation: ({ store }) => EMPTY_REPOSITORY_BYTES + store.bytes,
      ttl: IDLE_MILLISECONDS,
      ttlAutopurge: true,
    });
  }

  open(key: string): CachedRepository {
    const repository: CachedRepository = this.#repositories.get(key) ?? {
      store: new ObjectStore(),
      listed: new Set(),
      grow: (work) => work().finally(() => this.#weigh(key, repository)),
    };
    this.#weigh(key, repository);
    return repository;
  }

  forget(matches: (key: string) => boolean): void {
    for (const key of [...this.#repositories.keys()].filter(matches)) this.#repositories.delete(key);
  }

  #weigh(key: string, repository: CachedRepository): void {
    this.#repositories.delete(key);
    this.#repositories.set(key, repository);
  }
}

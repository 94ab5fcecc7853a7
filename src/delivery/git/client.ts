import { DEFAULT_LIMITS, MEGABYTE } from "../../engine/limits.ts";
import type { GitLimits } from "./budget.ts";
import { isomorphicGit } from "./isomorphic-git.ts";
import type { KnownServer } from "./protocol/discovery.ts";
import { Transport } from "./protocol/transport.ts";
import { HttpRemote } from "./remote.ts";
import { RepositoryCache } from "./repository-cache.ts";
import type { GitRemote, RemoteOptions } from "./types.ts";

export interface GitClientOptions {
  limits?: GitLimits;
  /** For all repositories together. */
  cacheMegabytes?: number;
  /** How long a server may stay silent. */
  idleSeconds?: number;
}

/** Git in memory. One client serves a whole process, and each job opens a remote with its own token. */
export class GitClient {
  readonly #limits: GitLimits;
  readonly #idleSeconds: number;
  readonly #cache: RepositoryCache;
  /** By origin. Clone URLs come from GitHub, so there are few. */
  readonly #servers = new Map<string, KnownServer>();

  constructor({ limits = DEFAULT_LIMITS, cacheMegabytes = 256, idleSeconds = 60 }: GitClientOptions = {}) {
    this.#limits = limits;
    this.#idleSeconds = idleSeconds;
    this.#cache = new RepositoryCache(cacheMegabytes * MEGABYTE);
    // Loading it blocks the thread, which is better done now than while webhooks arrive.
    isomorphicGit();
  }

  /** Drops what was fetched, by each remote's `cacheKey`. */
  forget(matches: (cacheKey: string) => boolean): void {
    this.#cache.forget(matches);
  }

  open(options: RemoteOptions): GitRemote {
    const transport = new Transport(options, this.#idleSeconds);
    const { origin } = new URL(transport.url);
    const server = this.#servers.get(origin) ?? {};
    this.#servers.set(origin, server);
    return new HttpRemote(
      transport,
      this.#cache.open(options.cacheKey ?? transport.url),
      server,
      this.#limits,
    );
  }
}

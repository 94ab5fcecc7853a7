import type { Clock } from "./clock.ts";
import { type Database, timestamp } from "./schema.ts";

export interface GitHubStateTable {
  key: string;
  state: string;
  changed_at: string;
}

/** Small documents that every process must agree on, such as how much of a rate limit is spent. */
export interface SharedState {
  read<State>(key: string): Promise<State | undefined>;
  /** Atomic, so `next` may be called more than once. It returns undefined to change nothing. */
  change<State>(key: string, next: (state: State | undefined) => State | undefined): Promise<void>;
}

/** GitHub remembers nothing that these describe for longer. */
const KEPT_FOR = 7 * 24 * 3_600_000;

export class GitHubState implements SharedState {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async read<State>(key: string): Promise<State | undefined> {
    const text = await this.#textOf(key);
    return text && JSON.parse(text);
  }

  async change<State>(key: string, next: (state: State | undefined) => State | undefined): Promise<void> {
    for (;;) {
      const before = await this.#textOf(key);
      const after = next(before && JSON.parse(before));
      if (after === undefined || (await this.#swap(key, before, JSON.stringify(after)))) return;
    }
  }

  async #textOf(key: string): Promise<string | undefined> {
    const row = await this.database
      .selectFrom("github_state")
      .select("state")
      .where("key", "=", key)
      .executeTakeFirst();
    return row?.state;
  }

  /** False when another process was quicker. */
  async #swap(key: string, before: string | undefined, state: string): Promise<boolean> {
    const now = this.clock.now();
    if (before === undefined) {
      await this.database
        .deleteFrom("github_state")
        .where("changed_at", "<", timestamp(now - KEPT_FOR))
        .execute();
    }
    const values = { state, changed_at: timestamp(now) };
    const written = await this.database
      .insertInto("github_state")
      .values({ key, ...values })
      .onConflict((conflict) =>
        conflict
          .column("key")
          .doUpdateSet(values)
          .where("github_state.state", "=", before ?? ""),
      )
      .returning("key")
      .executeTakeFirst();
    return written !== undefined;
  }
}

/** For a process without a database. */
export function stateInMemory(): SharedState {
  const states = new Map<string, unknown>();
  return {
    read: async <State>(key: string) => states.get(key) as State | undefined,
    async change<State>(key: string, next: (state: State | undefined) => State | undefined) {
      states.set(key, next(states.get(key) as State | undefined) ?? states.get(key));
    },
  };
}

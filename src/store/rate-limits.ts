import type { Clock } from "./clock.ts";
import { type Database, timestamp } from "./schema.ts";

/** Counts in the database, so that a limit holds across processes. */
export class RateLimits {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Counts one use. Returns the seconds to wait if that is more than `most` in the window, and otherwise 0. */
  async take(key: string, most: number, window: number): Promise<number> {
    const now = this.clock.now();
    await this.database.deleteFrom("rate_limits").where("ends_at", "<=", timestamp(now)).execute();
    const { uses, ends_at } = await this.database
      .insertInto("rate_limits")
      .values({ key, uses: 1, ends_at: timestamp(now + window) })
      .onConflict((conflict) =>
        conflict.column("key").doUpdateSet((eb) => ({ uses: eb("rate_limits.uses", "+", 1) })),
      )
      .returning(["uses", "ends_at"])
      .executeTakeFirstOrThrow();
    return uses > most ? Math.ceil((Date.parse(ends_at) - now) / 1000) : 0;
  }

  /** When the key's window ends. Undefined if none is open. */
  async endOf(key: string): Promise<number | undefined> {
    const row = await this.database
      .selectFrom("rate_limits")
      .select("ends_at")
      .where("key", "=", key)
      .where("ends_at", ">", timestamp(this.clock.now()))
      .executeTakeFirst();
    return row && Date.parse(row.ends_at);
  }
}

import type { Clock } from "./clock.ts";
import { type Database, timestamp } from "./schema.ts";

/** Who set out to create which repository, noted beforehand so that a half-done creation can be told from a taken name. */
export class Creations {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async begin(name: string, requester: string): Promise<void> {
    const values = { requester, created_at: timestamp(this.clock.now()) };
    await this.database
      .insertInto("creations")
      .values({ name: name.toLowerCase(), ...values })
      .onConflict((conflict) => conflict.column("name").doUpdateSet(values))
      .execute();
  }

  /** When this requester began; undefined if they did not. */
  async begunAt(name: string, requester: string): Promise<number | undefined> {
    const row = await this.database
      .selectFrom("creations")
      .select("created_at")
      .where("name", "=", name.toLowerCase())
      .where("requester", "=", requester)
      .executeTakeFirst();
    return row && Date.parse(row.created_at);
  }

  async abandon(name: string): Promise<void> {
    await this.database.deleteFrom("creations").where("name", "=", name.toLowerCase()).execute();
  }
}

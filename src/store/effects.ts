import type { Clock } from "./clock.ts";
import { type Database, timestamp } from "./schema.ts";

export interface EffectsTable {
  repository_id: number;
  subject: string;
  depth: number;
  created_at: string;
}

/** What plans have changed, and how far each change is from something that a person did. */
export class Effects {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async record(repositoryId: number, subject: string, depth: number): Promise<void> {
    const values = { depth, created_at: timestamp(this.clock.now()) };
    await this.database
      .insertInto("effects")
      .values({ repository_id: repositoryId, subject, ...values })
      .onConflict((conflict) => conflict.columns(["repository_id", "subject"]).doUpdateSet(values))
      .execute();
  }

  /** Of the latest change to any of the subjects. */
  async depthOf(repositoryId: number, subjects: string[], within?: number): Promise<number | undefined> {
    if (subjects.length === 0) return undefined;
    const row = await this.database
      .selectFrom("effects")
      .select("depth")
      .where("repository_id", "=", repositoryId)
      .where("subject", "in", subjects)
      .where("created_at", ">=", timestamp(within === undefined ? 0 : this.clock.now() - within))
      .orderBy("created_at", "desc")
      .orderBy("depth", "desc")
      .limit(1)
      .executeTakeFirst();
    return row?.depth;
  }
}

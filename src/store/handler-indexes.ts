import type { Clock } from "./clock.ts";
import { type Database, timestamp } from "./schema.ts";

export interface HandlerIndexesTable {
  repository_id: number;
  owner_id: number;
  content: string;
  expires_at: string;
}

/** For each repository, what is needed to dismiss an event without a clone. */
export class HandlerIndexes {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async find<Index>(repositoryId: number): Promise<Index | undefined> {
    const row = await this.database
      .selectFrom("handler_indexes")
      .select("content")
      .where("repository_id", "=", repositoryId)
      .where("expires_at", ">", timestamp(this.clock.now()))
      .executeTakeFirst();
    return row && JSON.parse(row.content);
  }

  async save(
    { id, ownerId }: { id: number; ownerId: number },
    index: object,
    lifetime: number,
  ): Promise<void> {
    const expiry = timestamp(this.clock.now() + lifetime);
    const values = { owner_id: ownerId, content: JSON.stringify(index), expires_at: expiry };
    await this.database
      .insertInto("handler_indexes")
      .values({ repository_id: id, ...values })
      .onConflict((conflict) => conflict.column("repository_id").doUpdateSet(values))
      .execute();
  }

  /** Does nothing if the index has been replaced or forgotten since it was read. */
  async amend(repositoryId: number, from: object, to: object): Promise<void> {
    await this.database
      .updateTable("handler_indexes")
      .set({ content: JSON.stringify(to) })
      .where("repository_id", "=", repositoryId)
      .where("content", "=", JSON.stringify(from))
      .execute();
  }

  async forgetAllOf(ownerId: number): Promise<void> {
    await this.database.deleteFrom("handler_indexes").where("owner_id", "=", ownerId).execute();
  }
}

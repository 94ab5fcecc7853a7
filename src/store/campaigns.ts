import { randomBytes } from "node:crypto";
import type { Selectable } from "kysely";
import type { Cipher } from "./cipher.ts";
import type { Clock } from "./clock.ts";
import { type Database, timestamp } from "./schema.ts";

/** `selecting` until its repositories have been listed, and `unlisted` if that failed. */
export type CampaignStatus = "selecting" | "unlisted" | "active" | "paused" | "closed";

export interface CampaignsTable {
  id: string;
  key: string;
  installation_id: number;
  requester: string;
  status: CampaignStatus;
  round: number;
  /** Encrypted, since it holds parameters. */
  content: string;
  comment_id: number | null;
  comment_digest: string | null;
  created_at: string;
  changed_at: string;
}

export interface NewCampaign<Order> {
  /** Names its cause, such as one command of one comment. */
  key: string;
  installationId: number;
  requester: string;
  order: Order;
}

export interface StoredCampaign<Order> extends NewCampaign<Order> {
  id: string;
  status: CampaignStatus;
  /** Grows with each action that is taken on it. */
  round: number;
  /** The comment that tracks it, and a hash of what that says. */
  comment?: { id: number; digest: string };
  createdAt: string;
}

export class Campaigns {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly cipher: Cipher,
  ) {}

  /** For a key that is known, returns the earlier campaign. */
  async add<Order>(campaign: NewCampaign<Order>): Promise<StoredCampaign<Order>> {
    const { key, installationId, requester, order } = campaign;
    const id = randomBytes(6).toString("hex");
    const now = timestamp(this.clock.now());
    const row = await this.database
      .insertInto("campaigns")
      .values({
        id,
        key,
        installation_id: installationId,
        requester,
        status: "selecting",
        round: 0,
        content: this.cipher.encrypt(`campaign/${id}`, JSON.stringify(order)),
        created_at: now,
        changed_at: now,
      })
      .onConflict((conflict) => conflict.column("key").doUpdateSet({ changed_at: now }))
      .returningAll()
      .executeTakeFirstOrThrow();
    return this.#read(row);
  }

  async find<Order>(id: string): Promise<StoredCampaign<Order> | undefined> {
    const row = await this.database
      .selectFrom("campaigns")
      .selectAll()
      .where("id", "=", id)
      .executeTakeFirst();
    return row && this.#read(row);
  }

  /** Newest first. */
  async list<Order>(requester: string, offset: number, limit: number): Promise<StoredCampaign<Order>[]> {
    const rows = await this.database
      .selectFrom("campaigns")
      .selectAll()
      .where("requester", "=", requester)
      .orderBy("created_at", "desc")
      .orderBy("id")
      .limit(limit)
      .offset(offset)
      .execute();
    return rows.map((row) => this.#read(row));
  }

  /** Starts a round, unless the status is no longer one of `from`. */
  async move(id: string, from: readonly CampaignStatus[], status: CampaignStatus): Promise<void> {
    await this.database
      .updateTable("campaigns")
      .set((eb) => ({ status, round: eb("round", "+", 1), changed_at: timestamp(this.clock.now()) }))
      .where("id", "=", id)
      .where("status", "in", from)
      .execute();
  }

  /** Keeps it from expiring. */
  async touch(id: string): Promise<void> {
    const changed_at = timestamp(this.clock.now());
    await this.database.updateTable("campaigns").set({ changed_at }).where("id", "=", id).execute();
  }

  async recordComment(id: string, comment: { id: number; digest: string }): Promise<void> {
    const values = { comment_id: comment.id, comment_digest: comment.digest };
    await this.database.updateTable("campaigns").set(values).where("id", "=", id).execute();
  }

  #read<Order>(row: Selectable<CampaignsTable>): StoredCampaign<Order> {
    const { id, key, requester, status, round, comment_id, comment_digest } = row;
    return {
      id,
      key,
      installationId: row.installation_id,
      requester,
      status,
      round,
      order: JSON.parse(this.cipher.decrypt(`campaign/${id}`, row.content)),
      comment: comment_id && comment_digest ? { id: comment_id, digest: comment_digest } : undefined,
      createdAt: row.created_at,
    };
  }
}

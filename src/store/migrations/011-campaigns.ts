import type { Kysely } from "kysely";

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable("campaigns")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("key", "text", (column) => column.notNull().unique())
    .addColumn("installation_id", "bigint", (column) => column.notNull())
    .addColumn("requester", "text", (column) => column.notNull())
    .addColumn("status", "text", (column) => column.notNull())
    .addColumn("round", "integer", (column) => column.notNull())
    .addColumn("content", "text", (column) => column.notNull())
    .addColumn("comment_id", "bigint")
    .addColumn("comment_digest", "text")
    .addColumn("created_at", "text", (column) => column.notNull())
    .addColumn("changed_at", "text", (column) => column.notNull())
    .execute();
  await schema.createIndex("campaigns_by_requester").on("campaigns").column("requester").execute();
  await schema
    .createTable("campaign_entries")
    .addColumn("campaign_id", "text", (column) => column.notNull())
    .addColumn("repository_id", "bigint", (column) => column.notNull())
    .addColumn("state", "text", (column) => column.notNull())
    .addColumn("retry_as", "text")
    .addColumn("branch", "text")
    .addColumn("content", "text", (column) => column.notNull())
    .addColumn("changes", "text")
    .addPrimaryKeyConstraint("campaign_entries_key", ["campaign_id", "repository_id"])
    .execute();
  await schema
    .createIndex("campaign_entries_by_branch")
    .on("campaign_entries")
    .columns(["repository_id", "branch"])
    .execute();
}

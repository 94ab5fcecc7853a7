import type { Kysely } from "kysely";

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable("slack_channels")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("repository_id", "bigint", (column) => column.notNull())
    .addColumn("owner_id", "bigint", (column) => column.notNull())
    .addColumn("content", "text", (column) => column.notNull())
    .execute();
  await schema.createIndex("slack_channels_by_owner").on("slack_channels").column("owner_id").execute();
  await schema
    .createTable("slack_users")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("name", "text", (column) => column.notNull())
    .addColumn("user_id", "bigint", (column) => column.notNull().unique())
    .addColumn("login", "text", (column) => column.notNull())
    .execute();
  await schema
    .createTable("slack_posts")
    .addColumn("reference", "text", (column) => column.primaryKey())
    .addColumn("channel", "text", (column) => column.notNull())
    .addColumn("ts", "text", (column) => column.notNull())
    .addColumn("repository_id", "bigint", (column) => column.notNull())
    .execute();
  await schema.createIndex("slack_posts_by_place").on("slack_posts").columns(["channel", "ts"]).execute();
}

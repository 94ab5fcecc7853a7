import type { Kysely } from "kysely";

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable("users")
    .addColumn("id", "bigint", (column) => column.primaryKey())
    .addColumn("login", "text", (column) => column.notNull())
    .addColumn("tokens", "text", (column) => column.notNull())
    .addColumn("locked_until", "text", (column) => column.notNull())
    .addColumn("updated_at", "text", (column) => column.notNull())
    .execute();
  await schema
    .createTable("tickets")
    .addColumn("hash", "text", (column) => column.primaryKey())
    .addColumn("user_id", "bigint")
    .addColumn("content", "text", (column) => column.notNull())
    .addColumn("expires_at", "text", (column) => column.notNull())
    .execute();
  await schema.createIndex("tickets_by_expiry").on("tickets").column("expires_at").execute();
  await schema
    .createTable("creations")
    .addColumn("name", "text", (column) => column.primaryKey())
    .addColumn("requester", "text", (column) => column.notNull())
    .addColumn("created_at", "text", (column) => column.notNull())
    .execute();
  await schema
    .createTable("rate_limits")
    .addColumn("key", "text", (column) => column.primaryKey())
    .addColumn("uses", "integer", (column) => column.notNull())
    .addColumn("ends_at", "text", (column) => column.notNull())
    .execute();
  await schema.alterTable("runs").addColumn("step", "text").execute();
}

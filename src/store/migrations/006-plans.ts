import type { Kysely } from "kysely";

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable("handler_indexes")
    .addColumn("repository_id", "bigint", (column) => column.primaryKey())
    .addColumn("owner_id", "bigint", (column) => column.notNull())
    .addColumn("content", "text", (column) => column.notNull())
    .addColumn("expires_at", "text", (column) => column.notNull())
    .execute();
  await schema
    .createTable("plan_steps")
    .addColumn("plan", "text", (column) => column.notNull())
    .addColumn("step", "text", (column) => column.notNull())
    .addColumn("result", "text", (column) => column.notNull())
    .addColumn("created_at", "text", (column) => column.notNull())
    .addPrimaryKeyConstraint("plan_steps_key", ["plan", "step"])
    .execute();
  await schema.createIndex("plan_steps_by_age").on("plan_steps").column("created_at").execute();
  await schema
    .createTable("effects")
    .addColumn("repository_id", "bigint", (column) => column.notNull())
    .addColumn("subject", "text", (column) => column.notNull())
    .addColumn("depth", "integer", (column) => column.notNull())
    .addColumn("created_at", "text", (column) => column.notNull())
    .addPrimaryKeyConstraint("effects_key", ["repository_id", "subject"])
    .execute();
  await schema.createIndex("effects_by_age").on("effects").column("created_at").execute();
  await schema
    .createTable("messages")
    .addColumn("series", "text", (column) => column.notNull())
    .addColumn("address", "text", (column) => column.notNull())
    .addColumn("reference", "text", (column) => column.notNull())
    .addColumn("revision", "text", (column) => column.notNull())
    .addColumn("content", "text", (column) => column.notNull())
    .addPrimaryKeyConstraint("messages_key", ["series", "address"])
    .execute();
  await schema.createIndex("messages_by_reference").on("messages").column("reference").execute();
}

import type { Kysely } from "kysely";

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable("runs")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("key", "text", (column) => column.notNull().unique())
    .addColumn("repository_id", "bigint", (column) => column.notNull())
    .addColumn("repository_name", "text", (column) => column.notNull())
    .addColumn("requester", "text", (column) => column.notNull())
    .addColumn("request", "text", (column) => column.notNull())
    .addColumn("outcome", "text")
    .addColumn("log", "text")
    .addColumn("report", "text")
    .addColumn("link", "text")
    .addColumn("started_at", "text", (column) => column.notNull())
    .addColumn("finished_at", "text")
    .execute();
  await schema
    .createIndex("runs_by_repository")
    .on("runs")
    .columns(["repository_id", "started_at"])
    .execute();
}

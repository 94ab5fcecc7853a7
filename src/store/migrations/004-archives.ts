import type { Kysely } from "kysely";

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable("archive_groups")
    .addColumn("name", "text", (column) => column.primaryKey())
    .addColumn("owner_id", "bigint", (column) => column.notNull())
    .execute();
  await schema
    .createTable("archive_versions")
    .addColumn("name", "text", (column) => column.notNull())
    .addColumn("version", "text", (column) => column.notNull())
    .addColumn("private_to", "bigint")
    .addColumn("digest", "text", (column) => column.notNull().unique())
    .addColumn("details", "text", (column) => column.notNull())
    .addColumn("published_at", "text", (column) => column.notNull())
    .addColumn("withdrawn_at", "text")
    // Last, so that SQLite reads the other columns without passing over it. It takes any type's name.
    .addColumn("content", "bytea", (column) => column.notNull())
    .addPrimaryKeyConstraint("archive_versions_key", ["name", "version"])
    .execute();
}

import type { Kysely } from "kysely";

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  const jobs = schema.alterTable("jobs");
  for (const name of ["installation_id", "priority", "turn", "failures", "beats"]) {
    await jobs.addColumn(name, "bigint", (column) => column.notNull().defaultTo(0)).execute();
  }
  await jobs.addColumn("lease", "text").execute();
  await schema
    .createIndex("jobs_by_serial_key")
    .on("jobs")
    .columns(["serial_key", "state", "position"])
    .execute();
  await schema.createIndex("jobs_by_installation").on("jobs").columns(["installation_id", "turn"]).execute();
  await schema.createIndex("jobs_by_turn").on("jobs").column("turn").execute();
  await schema.createIndex("runs_by_age").on("runs").column("started_at").execute();
  await schema.alterTable("messages").addColumn("repository_id", "bigint").execute();
  await schema
    .createTable("key_checks")
    .addColumn("name", "text", (column) => column.primaryKey())
    .addColumn("value", "text", (column) => column.notNull())
    .execute();
}

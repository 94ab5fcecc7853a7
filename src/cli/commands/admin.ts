import type { Command } from "commander";
import { Admin } from "../../app/admin.ts";
import { withEnvFile } from "../../app/env-file.ts";
import { readStoreSettings } from "../../app/store-settings.ts";
import { messageOf, RugError } from "../../engine/errors.ts";
import { UsageError } from "../exit.ts";
import { columns, count } from "../print/text.ts";
import { stdout, warn } from "../terminal.ts";

export function define(command: Command): void {
  command.addHelpText("after", "\nRun these with the App's environment, or beside its .env.");
  command
    .command("jobs")
    .description("list the jobs that are waiting, running or parked")
    .option("--parked", "only those that were given up")
    .option("--json", "print JSON")
    .action(listJobs);
  command
    .command("retry [keys...]")
    .description("run parked jobs again")
    .option("--all", "every parked job")
    .action(retry);
  command
    .command("backup <file>")
    .description("write the whole database to a new file, while the App runs")
    .action(async (file: string) => {
      stdout.line(`Wrote ${count(await admin().backUp(file), "row")} to ${file}.`);
      stdout.line("Restoring it takes the secret key, which is not in it: RUG_SECRET_KEY, or secret.key.");
    });
  command
    .command("restore <file>")
    .description("fill an empty database from a backup")
    .action(async (file: string) => stdout.line(`Restored ${count(await admin().restore(file), "row")}.`));
  command
    .command("move-to-postgres")
    .description("copy the SQLite database into the empty one at DATABASE_URL")
    .action(async () => {
      stdout.line(`Copied ${count(await admin().moveToPostgres(), "row")} to PostgreSQL.`);
      stdout.line("From now on, start Rug only with this DATABASE_URL and RUG_SECRET_KEY.");
    });
  command
    .command("rotate-key")
    .description("encrypt everything under RUG_SECRET_KEY that RUG_FALLBACK_SECRET_KEY encrypted")
    .option("--old-key-is-lost", "go on without the old key, and without what it encrypted")
    .action(async ({ oldKeyIsLost = false }: { oldKeyIsLost?: boolean }) => {
      stdout.line(`Encrypted ${count(await admin().rotateKey(oldKeyIsLost), "value")} again.`);
      stdout.line("The old key is now needed only for older backups.");
    });
}

function admin(): Admin {
  return new Admin(readStoreSettings(withEnvFile(process.env)), (error) => warn(messageOf(error)));
}

async function listJobs({ parked, json }: { parked?: boolean; json?: boolean }): Promise<void> {
  const jobs = await admin().withJobs((queue) =>
    queue.list(parked ? ["parked"] : ["waiting", "running", "parked"]),
  );
  if (json) return stdout.json({ jobs });
  if (jobs.length === 0) return stdout.line(parked ? "No job is parked." : "No job is unfinished.");
  const rows = jobs.map((job) => [
    job.key,
    job.kind,
    job.state,
    `${job.attempts}`,
    job.createdAt,
    job.lastError ?? "",
  ]);
  stdout.line(columns([["KEY", "KIND", "STATE", "ATTEMPTS", "STORED", "LAST ERROR"], ...rows]));
}

async function retry(named: string[], { all = false }: { all?: boolean }): Promise<void> {
  if (all === named.length > 0) throw new UsageError("Name the keys of parked jobs, or give --all.");
  await admin().withJobs(async (queue) => {
    const keys = all ? (await queue.list(["parked"])).map(({ key }) => key) : [...new Set(named)];
    const missed: string[] = [];
    for (const key of keys) if (!(await queue.retry(key))) missed.push(key);
    stdout.line(`${count(keys.length - missed.length, "job")} will run again.`);
    if (missed.length > 0) {
      throw new RugError(
        `Not parked: ${missed.join(", ")}. \`rug admin jobs --parked\` lists those that are.`,
      );
    }
  });
}

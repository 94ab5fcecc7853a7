import { type Expression, type ExpressionBuilder, type SqlBool, sql } from "kysely";
import { DONE } from "../queue/jobs-table.ts";
import { type Database, type Tables, timestamp } from "../schema.ts";

/** An installation that has been removed, with all the repositories that it reached. */
export interface RemovedInstallation {
  id: number;
  owner: { id: number; login: string };
  repositoryIds: readonly number[];
}

interface Ages {
  /** The time so many days ago. */
  ago(days: number): string;
  /** What RUG_RETENTION_DAYS keeps. */
  keptSince: string;
}

type Rows<Table extends keyof Tables, Given> = (
  eb: ExpressionBuilder<Tables, Table>,
  given: Given,
) => Expression<SqlBool>;

interface Policy<Table extends keyof Tables> {
  /** The rows that retention deletes. */
  expired: Rows<Table, Ages> | "none";
  /** The rows that go with an installation. */
  owned: Rows<Table, RemovedInstallation> | "none";
}

/** Well beyond the 7 days in which GitHub can deliver a webhook again. */
const JOB_DAYS = 30;

/** Each table must be here, or the project does not compile. */
const POLICIES: { [Table in keyof Tables]: Policy<Table> } = {
  // A name stays taken, or a stranger could publish under it.
  archive_groups: { expired: "none", owned: "none" },
  // Public archives stay, since others depend on them.
  archive_versions: { expired: "none", owned: (eb, { owner }) => eb("private_to", "=", owner.id) },
  campaigns: {
    expired: (eb, { keptSince }) => eb("changed_at", "<", keptSince),
    owned: (eb, { id }) => eb("installation_id", "=", id),
  },
  // After `campaigns`, with which they go.
  campaign_entries: { expired: hasNoCampaign, owned: hasNoCampaign },
  creations: {
    expired: (eb, { ago }) => eb("created_at", "<", ago(JOB_DAYS)),
    owned: (_, { owner }) => isNamedUnder("name", owner.login),
  },
  effects: {
    expired: (eb, { ago }) => eb("created_at", "<", ago(7)),
    owned: (_, { repositoryIds }) => isAmong("repository_id", repositoryIds),
  },
  // These two hold only counts.
  github_state: { expired: (eb, { ago }) => eb("changed_at", "<", ago(7)), owned: "none" },
  rate_limits: { expired: (eb, { ago }) => eb("ends_at", "<", ago(0)), owned: "none" },
  handler_indexes: {
    expired: (eb, { ago }) => eb("expires_at", "<", ago(0)),
    owned: (eb, { owner }) => eb("owner_id", "=", owner.id),
  },
  jobs: {
    expired: (eb, { ago }) => eb("state", "in", ["done", "parked"]).and("due_at", "<", ago(JOB_DAYS)),
    // They are emptied instead, by `eraseInstallation`.
    owned: "none",
  },
  key_checks: { expired: "none", owned: "none" },
  // An action works for as long as its message can be seen.
  messages: { expired: "none", owned: (_, { repositoryIds }) => isAmong("repository_id", repositoryIds) },
  // A step does not name its repository. It is encrypted, and soon expires.
  plan_steps: { expired: (eb, { ago }) => eb("created_at", "<", ago(7)), owned: "none" },
  pull_requests: {
    expired: (eb, { keptSince }) => eb("state", "!=", "open").and("updated_at", "<", keptSince),
    owned: (eb, { owner }) => eb("owner_id", "=", owner.id),
  },
  runs: {
    expired: (eb, { keptSince }) => eb("started_at", "<", keptSince),
    owned: (eb, { owner, repositoryIds }) =>
      eb.or([isAmong("repository_id", repositoryIds), isNamedUnder("repository_name", owner.login)]),
  },
  secrets: {
    expired: "none",
    owned: (eb, { owner, repositoryIds }) =>
      eb("holder", "=", `owner/${owner.id}`).or(
        isAmong("holder", repositoryIds, (id) => `'repository/${id}'`),
      ),
  },
  slack_channels: { expired: "none", owned: (eb, { owner }) => eb("owner_id", "=", owner.id) },
  slack_posts: { expired: "none", owned: (_, { repositoryIds }) => isAmong("repository_id", repositoryIds) },
  // A cache by content, which belongs to no installation.
  test_reports: { expired: (eb, { keptSince }) => eb("created_at", "<", keptSince), owned: "none" },
  // These three are a user's, and go when that user revokes the App.
  slack_users: { expired: "none", owned: "none" },
  tickets: { expired: (eb, { ago }) => eb("expires_at", "<", ago(0)), owned: "none" },
  users: { expired: "none", owned: "none" },
};

/** Returns the number of rows deleted. */
export function deleteExpired(database: Database, now: number, retentionDays: number): Promise<number> {
  const ago = (days: number): string => timestamp(now - days * 86_400_000);
  return deleteRows(database, "expired", { ago, keptSince: ago(retentionDays) });
}

export async function eraseInstallation(
  database: Database,
  installation: RemovedInstallation,
): Promise<void> {
  await database.transaction().execute(async (transaction) => {
    await deleteRows(transaction, "owned", installation);
    // The keys stay, so that a redelivery does not bring a job back.
    await transaction.updateTable("jobs").set(DONE).where("installation_id", "=", installation.id).execute();
  });
}

async function deleteRows(
  database: Database,
  which: "expired" | "owned",
  given: Ages | RemovedInstallation,
): Promise<number> {
  let deleted = 0;
  for (const table of Object.keys(POLICIES) as (keyof Tables)[]) {
    const rows = POLICIES[table][which] as Rows<keyof Tables, typeof given> | "none";
    if (rows === "none") continue;
    const query = database.deleteFrom(table).where((eb) => rows(eb, given));
    deleted += Number((await query.executeTakeFirstOrThrow()).numDeletedRows);
  }
  return deleted;
}

function hasNoCampaign(eb: ExpressionBuilder<Tables, "campaign_entries">): Expression<SqlBool> {
  return eb("campaign_id", "not in", eb.selectFrom("campaigns").select("id"));
}

/** Written as literals, since an organisation can have more repositories than a statement has parameters. */
function isAmong(
  column: string,
  ids: readonly number[],
  literal: (id: number) => string = String,
): Expression<SqlBool> {
  return sql`${sql.ref(column)} in (${sql.raw(["null", ...ids.map(Number).map(literal)].join())})`;
}

/** Not `like`, to which the `_` in a managed user's login would be a wildcard. */
function isNamedUnder(column: string, login: string): Expression<SqlBool> {
  const prefix = `${login.toLowerCase()}/`;
  return sql`lower(substr(${sql.ref(column)}, 1, ${sql.lit(prefix.length)})) = ${prefix}`;
}

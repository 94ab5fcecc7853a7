import type { Kysely } from "kysely";
import type { ArchiveTables } from "./archives.ts";
import type { CampaignEntriesTable } from "./campaign-entries.ts";
import type { CampaignsTable } from "./campaigns.ts";
import type { GitHubStateTable } from "./github-state.ts";
import type { PlanTables } from "./plan-tables.ts";
import type { PullRequestsTable } from "./pull-requests.ts";
import type { JobsTable } from "./queue/jobs-table.ts";
import type { SecretsTable } from "./secrets.ts";
import type { SlackTables } from "./slack.ts";
import type { WebTables } from "./web-tables.ts";

// Times are ISO 8601 text and documents are JSON text, which SQLite and PostgreSQL treat alike.
// A column is text, integer, bigint or bytea, and every table has a primary key: see maintenance/.

interface RunsTable {
  id: string;
  key: string;
  repository_id: number;
  repository_name: string;
  requester: string;
  request: string;
  /** What it is doing, or last did. */
  step: string | null;
  outcome: string | null;
  log: string | null;
  report: string | null;
  link: string | null;
  started_at: string;
  finished_at: string | null;
}

interface TestReportsTable {
  digest: string;
  report: string;
  created_at: string;
}

export interface Tables extends ArchiveTables, PlanTables, SlackTables, WebTables {
  campaigns: CampaignsTable;
  campaign_entries: CampaignEntriesTable;
  jobs: JobsTable;
  github_state: GitHubStateTable;
  key_checks: { name: string; value: string };
  pull_requests: PullRequestsTable;
  runs: RunsTable;
  secrets: SecretsTable;
  test_reports: TestReportsTable;
}

export type Database = Kysely<Tables>;

export function timestamp(milliseconds: number): string {
  return new Date(milliseconds).toISOString();
}

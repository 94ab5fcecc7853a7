import { Accounts } from "./accounts.ts";
import { Archives } from "./archives.ts";
import { CampaignEntries } from "./campaign-entries.ts";
import { Campaigns } from "./campaigns.ts";
import { type Cipher, cipherFor, type KeySettings } from "./cipher.ts";
import type { Clock } from "./clock.ts";
import type { Connection, FaultListener } from "./connection.ts";
import { Creations } from "./creations.ts";
import { connect, type DatabaseLocation, migrate } from "./database.ts";
import { Effects } from "./effects.ts";
import { GitHubState } from "./github-state.ts";
import { HandlerIndexes } from "./handler-indexes.ts";
import type { JobQueue } from "./job-queue.ts";
import { checkKey } from "./maintenance/keys.ts";
import { deleteExpired, eraseInstallation, type RemovedInstallation } from "./maintenance/table-policies.ts";
import { Messages } from "./messages.ts";
import { PlanSteps } from "./plan-steps.ts";
import { PullRequests } from "./pull-requests.ts";
import { SqlJobQueue } from "./queue/sql-job-queue.ts";
import { RateLimits } from "./rate-limits.ts";
import { Runs } from "./runs.ts";
import { Secrets } from "./secrets.ts";
import { SlackLinks } from "./slack.ts";
import { TestReports } from "./test-reports.ts";
import { Tickets } from "./tickets.ts";

export interface StoreSettings extends DatabaseLocation, KeySettings {
  /** In this process. */
  jobsAtOnce: number;
  /** Within this time, the job of a dead process is free for another. */
  takeoverSeconds: number;
  retentionDays: number;
}

/** Everything that outlives the process. */
export interface Store {
  jobs: JobQueue;
  handlerIndexes: HandlerIndexes;
  planSteps: PlanSteps;
  effects: Effects;
  githubState: GitHubState;
  messages: Messages;
  archives: Archives;
  campaigns: Campaigns;
  campaignEntries: CampaignEntries;
  pullRequests: PullRequests;
  runs: Runs;
  cipher: Cipher;
  accounts: Accounts;
  tickets: Tickets;
  creations: Creations;
  rateLimits: RateLimits;
  secrets: Secrets;
  slack: SlackLinks;
  testReports: TestReports;
  /** Deletes an installation's runs, jobs, secrets and private archives. Safe to repeat. */
  eraseInstallation(installation: RemovedInstallation): Promise<void>;
  /** Returns the number of rows. */
  deleteExpired(): Promise<number>;
  /** Rejects when the database does not answer. */
  ping(): Promise<void>;
  /** Waits for running jobs first. */
  close(): Promise<void>;
}

export async function openStore(
  settings: StoreSettings,
  clock: Clock,
  onFault: FaultListener,
): Promise<Store> {
  const connection = await connect(settings, onFault);
  return storeOn(connection, settings, clock, onFault).catch(async (error: unknown) => {
    await connection.database.destroy();
    throw error;
  });
}

async function storeOn(
  connection: Connection,
  settings: StoreSettings,
  clock: Clock,
  onFault: FaultListener,
): Promise<Store> {
  const { database } = connection;
  await migrate(connection);
  const cipher = cipherFor(settings);
  await checkKey(connection, cipher);
  const dispatcher = await connection.openDispatcher();
  const jobs = new SqlJobQueue({ ...settings, connection, dispatcher, clock, cipher, onFault });
  return {
    jobs,
    handlerIndexes: new HandlerIndexes(database, clock),
    planSteps: new PlanSteps(database, clock, cipher),
    githubState: new GitHubState(database, clock),
    effects: new Effects(database, clock),
    messages: new Messages(database, cipher),
    archives: new Archives(database, clock),
    campaigns: new Campaigns(database, clock, cipher),
    campaignEntries: new CampaignEntries(database, cipher),
    cipher,
    accounts: new Accounts(database, clock, cipher),
    secrets: new Secrets(database, clock, cipher),
    slack: new SlackLinks(database),
    tickets: new Tickets(database, clock, cipher),
    creations: new Creations(database, clock),
    rateLimits: new RateLimits(database, clock),
    pullRequests: new PullRequests(database, clock, cipher),
    runs: new Runs(database, clock),
    testReports: new TestReports(database, clock),
    eraseInstallation: (installation) => eraseInstallation(database, installation),
    deleteExpired: () => deleteExpired(database, clock.now(), settings.retentionDays),
    async ping() {
      await database.selectFrom("jobs").select("key").limit(1).execute();
    },
    async close() {
      await jobs.stop();
      await dispatcher.stop();
      await database.destroy();
    },
  };
}

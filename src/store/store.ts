import { Accounts } from "./accounts.ts";
import { Archives } from "./archives.ts";
import { Cipher, keyIn } from "./cipher.ts";
import type { Clock } from "./clock.ts";
import { Creations } from "./creations.ts";
import { openDatabase } from "./database.ts";
import { Effects } from "./effects.ts";
import { GitHubState } from "./github-state.ts";
import { HandlerIndexes } from "./handler-indexes.ts";
import type { JobQueue } from "./job-queue.ts";
import { Messages } from "./messages.ts";
import { PlanSteps } from "./plan-steps.ts";
import { RateLimits } from "./rate-limits.ts";
import { Runs } from "./runs.ts";
import { Secrets } from "./secrets.ts";
import { SqlJobQueue } from "./sql-job-queue.ts";
import { TestReports } from "./test-reports.ts";
import { Tickets } from "./tickets.ts";

/** Jobs mostly wait for GitHub, but each holds a repository in memory. */
const JOBS_AT_ONCE = 4;

/** Everything that outlives the process. */
export interface Store {
  jobs: JobQueue;
  handlerIndexes: HandlerIndexes;
  planSteps: PlanSteps;
  effects: Effects;
  githubState: GitHubState;
  messages: Messages;
  archives: Archives;
  runs: Runs;
  cipher: Cipher;
  accounts: Accounts;
  tickets: Tickets;
  creations: Creations;
  rateLimits: RateLimits;
  secrets: Secrets;
  testReports: TestReports;
  /** Rejects when the database does not answer. */
  ping(): Promise<void>;
  /** Waits for running jobs first. */
  close(): Promise<void>;
}

export async function openStore(directory: string, clock: Clock, secretKey?: string): Promise<Store> {
  const database = await openDatabase(directory);
  const jobs = new SqlJobQueue(database, clock, JOBS_AT_ONCE);
  const cipher = new Cipher(secretKey ?? keyIn(directory));
  return {
    jobs,
    handlerIndexes: new HandlerIndexes(database, clock),
    planSteps: new PlanSteps(database, clock, cipher),
    githubState: new GitHubState(database, clock),
    effects: new Effects(database, clock),
    messages: new Messages(database, cipher),
    archives: new Archives(database, clock),
    cipher,
    accounts: new Accounts(database, clock, cipher),
    secrets: new Secrets(database, clock, cipher),
    tickets: new Tickets(database, clock, cipher),
    creations: new Creations(database, clock),
    rateLimits: new RateLimits(database, clock),
    runs: new Runs(database, clock),
    testReports: new TestReports(database, clock),
    async ping() {
      await database.selectFrom("jobs").select("key").limit(1).execute();
    },
    async close() {
      await jobs.stop();
      await database.destroy();
    },
  };
}

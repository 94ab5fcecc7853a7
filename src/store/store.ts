import { Archives } from "./archives.ts";
import type { Clock } from "./clock.ts";
import { openDatabase } from "./database.ts";
import type { JobQueue } from "./job-queue.ts";
import { Runs } from "./runs.ts";
import { SqlJobQueue } from "./sql-job-queue.ts";
import { TestReports } from "./test-reports.ts";

/** Jobs mostly wait for GitHub, but each holds a repository in memory. */
const JOBS_AT_ONCE = 4;

/** Everything that outlives the process. */
export interface Store {
  jobs: JobQueue;
  archives: Archives;
  runs: Runs;
  testReports: TestReports;
  /** Rejects when the database does not answer. */
  ping(): Promise<void>;
  /** Waits for running jobs first. */
  close(): Promise<void>;
}

export async function openStore(directory: string, clock: Clock): Promise<Store> {
  const database = await openDatabase(directory);
  const jobs = new SqlJobQueue(database, clock, JOBS_AT_ONCE);
  return {
    jobs,
    archives: new Archives(database, clock),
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

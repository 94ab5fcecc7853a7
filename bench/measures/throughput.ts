import { startPostgres } from "../../test/support/postgres.ts";
import type { Rig } from "../support/rig.ts";
import { figureRow, type Row } from "../support/table.ts";

const JOBS = 60;
/** Enough that every worker has run some. */
const WARM_UP_JOBS = 16;

/** `rug serve` only stores the jobs, in PostgreSQL. Each is on a repository of its own, and none is paced. */
export async function* throughput(rig: Rig): AsyncGenerator<Row> {
  const postgres = await startPostgres();
  try {
    for (const workers of [1, 2]) {
      await rig.startColdApp({ ...(await postgres.createDatabase()), RUG_JOBS: "0" }, workers);
      await timeJobs(rig, WARM_UP_JOBS);
      const perMinute = (JOBS * 60_000) / (await timeJobs(rig, JOBS));
      yield figureRow(`Jobs a minute, ${workers} × \`rug worker\``, rig.smallSubject.label, perMinute, "");
    }
  } finally {
    await rig.stopApp();
    await postgres.stop();
  }
}

async function timeJobs(rig: Rig, count: number): Promise<number> {
  const repositories = Array.from({ length: count }, () => rig.host(rig.smallSubject));
  const jobs = await Promise.all(repositories.map((repository) => rig.ask(repository)));
  for (const { replied } of jobs) await replied();
  const time = performance.now() - jobs[0].sentAt;
  if (repositories.some(({ pulls }) => pulls.length === 0)) throw new Error("A job opened no pull request.");
  return time;
}

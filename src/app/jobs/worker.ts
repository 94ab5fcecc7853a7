import { type Job, type JobWorker, TryAgainAt } from "../../store/job-queue.ts";
import type { AttemptResult, Metrics } from "../metrics.ts";
import type { Services } from "../services.ts";
import { giveUpJob, runJob } from "./github-faults.ts";
import { JOB_KINDS } from "./index.ts";
import type { JobKind } from "./job-kind.ts";

export function createWorker(services: Services, metrics: Metrics): JobWorker {
  /** Logs and counts how `work` ends. */
  const watch = async (
    job: Job,
    success: AttemptResult,
    work: (tagged: Services) => Promise<void>,
  ): Promise<void> => {
    const log = services.log.child({ delivery: job.key, kind: job.kind, attempt: job.attempt });
    const start = performance.now();
    let result = success;
    try {
      await work({ ...services, log });
    } catch (err) {
      result = err instanceof TryAgainAt ? "postponed" : "failed";
      if (err instanceof TryAgainAt) log.info({ until: new Date(err.at) }, "Job postponed");
      else log.warn({ err }, "Job failed");
      throw err;
    } finally {
      metrics.recordAttempt(job.kind, result, (performance.now() - start) / 1000);
    }
  };
  const recurring = JOB_KINDS.flatMap(({ name, every }) => (every ? { kind: name, every } : []));
  return {
    run: (job) =>
      watch(job, "done", async (tagged) => {
        const level = recurring.some(({ kind }) => kind === job.kind) ? "trace" : "info";
        tagged.log[level]("Job started");
        await runJob(kindOf(job), job, tagged);
        tagged.log[level]("Job done");
      }),
    giveUp: (job) =>
      watch(job, "given-up", async (tagged) => {
        tagged.log.error("Job given up");
        await giveUpJob(kindOf(job), job, tagged);
      }),
    recurring,
  };
}

function kindOf({ kind }: Job): JobKind {
  const found = JOB_KINDS.find(({ name }) => name === kind);
  if (!found) throw new Error(`This version of Rug knows no job of the kind ${kind}`);
  return found;
}

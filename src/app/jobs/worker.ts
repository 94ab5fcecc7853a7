import type { Job, JobWorker } from "../../store/job-queue.ts";
import type { Services } from "../services.ts";
import { JOB_KINDS } from "./index.ts";
import type { JobKind } from "./job-kind.ts";

export function createWorker(services: Services): JobWorker {
  const servicesFor = ({ key, kind, attempt }: Job): Services => ({
    ...services,
    log: services.log.child({ delivery: key, kind, attempt }),
  });
  return {
    async run(job) {
      const tagged = servicesFor(job);
      tagged.log.info("Job started");
      try {
        await kindOf(job).run(job, tagged);
      } catch (err) {
        tagged.log.warn({ err }, "Job failed");
        throw err;
      }
      tagged.log.info("Job done");
    },
    async giveUp(job) {
      const tagged = servicesFor(job);
      tagged.log.error("Job given up");
      await kindOf(job).giveUp(job, tagged);
    },
    onError: (err) => services.log.error({ err }, "The job queue met a fault"),
  };
}

function kindOf({ kind }: Job): JobKind {
  const found = JOB_KINDS.find(({ name }) => name === kind);
  if (!found) throw new Error(`This version of Rug knows no job of the kind ${kind}`);
  return found;
}

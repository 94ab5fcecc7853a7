import type { JobKind } from "../../app/jobs/job-kind.ts";
import { TryAgainAt } from "../../store/job-queue.ts";
import { SlackRefusal } from "../api.ts";

const PATIENCE = 24 * 3_600_000;
const LONGEST_WAIT = 300_000;

/** A job that calls Slack, and outlasts an outage for longer than the queue's few attempts would. */
export function patient<Payload extends { storedAt: number }>(kind: JobKind<Payload>): JobKind<Payload> {
  return {
    name: kind.name,
    async run(job, services) {
      const { clock, log } = services;
      try {
        await kind.run(job, services);
      } catch (err) {
        if (err instanceof SlackRefusal) return log.warn({ err }, "Job dropped, since Slack refused it");
        const age = clock.now() - job.payload.storedAt;
        if (err instanceof TryAgainAt || age > PATIENCE) throw err;
        log.warn({ err }, "Slack could not be reached");
        throw new TryAgainAt(clock.now() + Math.min(age, LONGEST_WAIT));
      }
    },
  };
}

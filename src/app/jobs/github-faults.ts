import { GitTransferError } from "../../delivery/git/errors.ts";
import { isRefusal } from "../../delivery/github/client.ts";
import { OutOfReachError } from "../../delivery/github/installations.ts";
import { messageOf } from "../../engine/errors.ts";
import { type Job, TryAgainAt } from "../../store/job-queue.ts";
import type { Services } from "../services.ts";
import type { JobKind } from "./job-kind.ts";

/** GitHub gives these refusals no code. */
const CLOSED_FOR_GOOD = /was archived|issue is locked|issues are disabled|issue was deleted/i;

/** Runs a job, and ends or postpones it where another attempt soon would meet the same answer. */
export async function runJob(kind: JobKind, job: Job, services: Services): Promise<void> {
  try {
    await kind.run(job, services);
  } catch (err) {
    if (err instanceof GitTransferError && err.retryAfterSeconds)
      throw new TryAgainAt(services.clock.now() + err.retryAfterSeconds * 1000, { cause: err });
    if (!isOutOfReach(err)) throw err;
    services.log.warn({ err }, "Job dropped, since its repository or issue is out of reach");
    await giveUpJob(kind, job, services);
  }
}

/** Tells the requester, unless there is nowhere left to tell them. */
export async function giveUpJob(kind: JobKind, job: Job, services: Services): Promise<void> {
  await kind.giveUp?.(job, services).catch((error: unknown) => {
    if (!isOutOfReach(error)) throw error;
  });
}

function isOutOfReach(error: unknown): boolean {
  return error instanceof OutOfReachError || (isRefusal(error) && CLOSED_FOR_GOOD.test(messageOf(error)));
}

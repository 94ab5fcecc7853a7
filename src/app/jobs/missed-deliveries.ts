import { randomUUID } from "node:crypto";
import { isRefusal } from "../../delivery/github/client.ts";
import { askForMissedDeliveries } from "../../delivery/github/missed-deliveries.ts";
import { type JobQueue, TryAgainAt } from "../../store/job-queue.ts";
import type { JobKind } from "./job-kind.ts";

const BETWEEN_ROUNDS = 61_000;

export const missedDeliveriesJob: JobKind = {
  name: "missed-deliveries",
  every: 5 * 60_000,

  async run(_, { installations, store, clock, log }) {
    try {
      const app = await installations.appClient();
      const { asked, left } = await askForMissedDeliveries(app, store.githubState, clock);
      if (asked > 0) log.info({ asked, left }, "Asked GitHub for missed deliveries");
      if (left > 0) throw new TryAgainAt(clock.now() + BETWEEN_ROUNDS);
    } catch (err) {
      if (!isRefusal(err)) throw err;
      log.warn({ err }, "GitHub does not list the App's deliveries");
    }
  },
};

/** For a server that has just begun to listen, and need not wait for the next period. */
export async function catchUpOnDeliveries(jobs: JobQueue): Promise<void> {
  const { name } = missedDeliveriesJob;
  await jobs.add({ kind: name, key: `${name}/${randomUUID()}`, serialKey: name, payload: null });
}

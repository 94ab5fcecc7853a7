import { readStoreSettings } from "../../src/app/store-settings.ts";
import { systemClock } from "../../src/store/clock.ts";
import { connect } from "../../src/store/database.ts";
import { timestamp } from "../../src/store/schema.ts";
import { openStore } from "../../src/store/store.ts";

/** Watches the queue from outside, as `rug admin` does, and runs no job. */
export async function openOperator(environment) {
  const settings = readStoreSettings(environment);
  const store = await openStore(settings, systemClock, console.error);
  const { database } = await connect(settings, console.error);
  const parked = [];
  return {
    /** The key of each job that was parked, once for each time. */
    parked,
    /** Retries what is parked, and ends the back-offs, which last up to minutes. Returns the jobs left. */
    async tend() {
      const now = timestamp(Date.now());
      await database
        .updateTable("jobs")
        .set({ due_at: now })
        .where((eb) => eb("state", "=", "waiting").and("attempts", ">", 0).and("due_at", ">", now))
        .execute();
      const jobs = await store.jobs.list(["waiting", "running", "parked"]);
      for (const { key, lastError } of jobs.filter(({ state }) => state === "parked")) {
        // Chance does not fail fifteen attempts in a row.
        if (parked.filter((earlier) => earlier === key).length === 2)
          throw new Error(`The job ${key} never succeeds: ${lastError}`);
        parked.push(key);
        await store.jobs.retry(key);
      }
      return jobs;
    },
    async close() {
      await database.destroy();
      await store.close();
    },
  };
}

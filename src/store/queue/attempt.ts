import type { Updateable } from "kysely";
import { messageOf } from "../../engine/errors.ts";
import type { Cipher } from "../cipher.ts";
import type { Clock } from "../clock.ts";
import { type Job, type JobWorker, TryAgainAt } from "../job-queue.ts";
import { timestamp } from "../schema.ts";
import {
  BACK_OFF,
  DONE,
  type JobRow,
  type JobsTable,
  MOST_ATTEMPTS,
  PRIORITY,
  TELLING_BACK_OFF,
} from "./jobs-table.ts";

const SHORTEST_WAIT = 1_000;
const LONGEST_WAIT = 86_400_000;

/** Runs a claimed job, or gives it up. Returns what its row becomes. */
export async function attempt(
  row: JobRow,
  worker: JobWorker,
  clock: Clock,
  cipher: Cipher,
): Promise<Updateable<JobsTable>> {
  const { key, failures } = row;
  const after = (wait: number): string => timestamp(clock.now() + wait);
  const tellings = failures - MOST_ATTEMPTS;
  // Reached only when telling has killed the process each time.
  if (tellings > TELLING_BACK_OFF.length + 1) return { state: "parked", due_at: after(0) };
  try {
    const payload = JSON.parse(cipher.decrypt(`job/${key}`, row.payload));
    await worker[tellings > 0 ? "giveUp" : "run"](toJob(row, payload));
    return { ...(tellings > 0 ? { state: "parked" } : DONE), due_at: after(0) };
  } catch (error) {
    if (error instanceof TryAgainAt) {
      const wait = Math.min(Math.max(error.at - clock.now() || 0, SHORTEST_WAIT), LONGEST_WAIT);
      return { state: "waiting", failures: failures - 1, due_at: after(wait) };
    }
    if (tellings > 0) {
      const wait = TELLING_BACK_OFF[tellings - 1];
      return { state: wait === undefined ? "parked" : "waiting", due_at: after(wait ?? 0) };
    }
    const last_error = cipher.encrypt(`job-error/${key}`, messageOf(error));
    return { state: "waiting", due_at: after(BACK_OFF[failures - 1] ?? 0), last_error };
  }
}

function toJob(row: JobRow, payload: unknown): Job {
  return {
    kind: row.kind,
    key: row.key,
    serialKey: row.serial_key ?? undefined,
    installationId: row.installation_id || undefined,
    priority: row.priority === PRIORITY.bulk ? "bulk" : undefined,
    payload,
    attempt: row.attempts,
  };
}

import { randomUUID } from "node:crypto";
import { type RawBuilder, sql } from "kysely";
import type { Database } from "../schema.ts";
import { type JobRow, MOST_ATTEMPTS } from "./jobs-table.ts";

export function nextOf(column: "position" | "turn"): RawBuilder<number> {
  return sql`(select coalesce(max(${sql.ref(column)}), 0) + 1 from jobs)`;
}

/** Marks the job that is next in line as running. Two processes must not do so at once. */
export function claimNext(
  database: Database,
  now: string,
  lowestPriority: number,
): Promise<JobRow | undefined> {
  return database
    .updateTable("jobs")
    .set((eb) => ({
      state: "running",
      lease: randomUUID(),
      turn: nextOf("turn"),
      attempts: eb("attempts", "+", 1),
      failures: eb("failures", "+", 1),
    }))
    .where("key", "=", nextInLine(now, lowestPriority))
    .where("state", "=", "waiting")
    .returningAll()
    .executeTakeFirst();
}

/**
 * A job is held back by one with its serial key that is running, or that is ahead of it and is either due
 * or waiting to be tried again. Of the rest, priority comes first, then the installation with the fewest
 * running jobs, then the one whose last turn is longest ago, then the order of arrival.
 * The `+ 0` keeps the count on the index of running jobs, which are few.
 */
function nextInLine(now: string, lowestPriority: number): RawBuilder<string> {
  return sql`(
    select job.key from jobs job
    where job.state = 'waiting' and job.due_at <= ${now} and job.priority >= ${lowestPriority}
      and not exists (
        select 1 from jobs other where other.serial_key = job.serial_key and other.state = 'running')
      and job.position <= coalesce((
        select other.position from jobs other
        where other.serial_key = job.serial_key and other.state = 'waiting' and other.priority >= job.priority
          and (other.due_at <= ${now} or other.attempts > 0) and other.failures < ${MOST_ATTEMPTS}
        order by other.position limit 1), job.position)
    order by
      job.priority desc,
      (select count(*) from jobs other
        where other.state = 'running' and other.installation_id + 0 = job.installation_id),
      (select max(other.turn) from jobs other where other.installation_id = job.installation_id),
      job.position
    limit 1)`;
}

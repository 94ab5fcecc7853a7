import type { JobCounts, JobQueue, JobWorker, NewJob, UnfinishedJob } from "../job-queue.ts";
import { type Database, timestamp } from "../schema.ts";
import { nextOf } from "./claim.ts";
import { type JobRow, PRIORITY } from "./jobs-table.ts";
import { type QueueParts, Runner } from "./runner.ts";

/** The queue on either database, for any number of processes. */
export class SqlJobQueue implements JobQueue {
  private readonly database: Database;
  private readonly lastPeriods = new Map<string, number>();
  private runner?: Runner;

  constructor(private readonly parts: QueueParts) {
    this.database = parts.connection.database;
  }

  async add({ kind, key, serialKey, installationId, priority, startAt, payload }: NewJob): Promise<boolean> {
    const now = this.parts.clock.now();
    const added = await this.database
      .insertInto("jobs")
      .values({
        key,
        kind,
        payload: this.parts.cipher.encrypt(`job/${key}`, JSON.stringify(payload ?? null)),
        serial_key: serialKey,
        installation_id: installationId ?? 0,
        priority: PRIORITY[priority ?? "usual"],
        position: nextOf("position"),
        state: "waiting",
        due_at: timestamp(Math.max(startAt ?? now, now)),
        created_at: timestamp(now),
      })
      .onConflict((conflict) => conflict.column("key").doNothing())
      .returning("key")
      .executeTakeFirst();
    if (added) await this.announce();
    return added !== undefined;
  }

  work(worker: JobWorker): Promise<void> {
    this.runner = new Runner(this.parts, worker);
    return this.runner.start(() => this.addRecurring(worker));
  }

  async stop(): Promise<void> {
    await this.runner?.stop();
  }

  async counts(): Promise<JobCounts> {
    const rows = await this.database
      .selectFrom("jobs")
      .select(({ fn }) => ["state", fn.countAll<number>().as("count"), fn.min("due_at").as("first")])
      .where("state", "in", ["waiting", "running", "parked"])
      .groupBy("state")
      .execute();
    const { waiting, running, parked } = Object.fromEntries(rows.map((row) => [row.state, row]));
    return {
      waiting: waiting?.count ?? 0,
      running: running?.count ?? 0,
      parked: parked?.count ?? 0,
      longestWait: waiting ? Math.max(this.parts.clock.now() - Date.parse(waiting.first), 0) : 0,
    };
  }

  async list(states: readonly JobRow["state"][]): Promise<UnfinishedJob[]> {
    const rows = await this.database
      .selectFrom("jobs")
      .select(["key", "kind", "state", "attempts", "created_at", "last_error"])
      .where("state", "in", states)
      .orderBy("position")
      .execute();
    return rows.map(({ created_at, last_error, ...job }) => ({
      ...job,
      createdAt: created_at,
      lastError: this.parts.cipher.tryDecrypt(`job-error/${job.key}`, last_error ?? ""),
    }));
  }

  async retry(key: string): Promise<boolean> {
    const due_at = timestamp(this.parts.clock.now());
    const { numUpdatedRows } = await this.database
      .updateTable("jobs")
      .set({ state: "waiting", failures: 0, position: nextOf("position"), due_at })
      .where((eb) => eb.and({ key, state: "parked" }))
      .executeTakeFirstOrThrow();
    await this.announce();
    return numUpdatedRows > 0;
  }

  /** The job is stored by now, and will be found without this. */
  private announce(): Promise<void> {
    return this.parts.dispatcher.announce().catch(this.parts.onFault);
  }

  /** Every process makes the same key for a period, so all but the first are dropped. */
  private async addRecurring({ recurring = [] }: JobWorker): Promise<void> {
    for (const { kind, every } of recurring) {
      const period = Math.floor(this.parts.clock.now() / every) * every;
      if (this.lastPeriods.get(kind) === period) continue;
      await this.add({ kind, key: `${kind}/${timestamp(period)}`, serialKey: kind, payload: null });
      this.lastPeriods.set(kind, period);
    }
  }
}

import type { Selectable, Updateable } from "kysely";
import { messageOf } from "../engine/errors.ts";
import type { Clock } from "./clock.ts";
import type { Job, JobQueue, JobWorker, NewJob } from "./job-queue.ts";
import { type Database, type Tables, timestamp } from "./schema.ts";

type JobRow = Selectable<Tables["jobs"]>;

/** The wait after each failed attempt. There is one attempt more than there are waits. */
const BACK_OFF = [1_000, 5_000, 60_000, 300_000];
const WAIT_AFTER_FAULT = 5_000;

/** The queue of a single process: it is woken by `add` and by timers, and never polls. */
export class SqlJobQueue implements JobQueue {
  private worker?: JobWorker;
  private readonly running = new Set<Promise<void>>();
  private dispatching: Promise<void> = Promise.resolve();
  private cancelTimer?: () => void;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly concurrency: number,
  ) {}

  async add({ kind, key, serialKey, payload }: NewJob): Promise<boolean> {
    const now = timestamp(this.clock.now());
    const added = await this.database
      .insertInto("jobs")
      .values(({ selectFrom }) => ({
        key,
        kind,
        payload: JSON.stringify(payload),
        serial_key: serialKey,
        position: selectFrom("jobs").select(({ eb, fn, lit }) =>
          eb(fn.coalesce(fn.max("position"), lit(0)), "+", 1).as("next"),
        ),
        state: "waiting",
        due_at: now,
        created_at: now,
      }))
      .onConflict((conflict) => conflict.column("key").doNothing())
      .returning("key")
      .executeTakeFirst();
    this.wake();
    return added !== undefined;
  }

  async work(worker: JobWorker): Promise<void> {
    await this.database
      .updateTable("jobs")
      .set({ state: "waiting" })
      .where("state", "=", "running")
      .execute();
    this.worker = worker;
    this.wake();
  }

  async stop(): Promise<void> {
    this.worker = undefined;
    await this.dispatching;
    this.cancelTimer?.();
    await Promise.all(this.running);
  }

  private wake(): void {
    this.dispatching = this.dispatching.then(async () => {
      const { worker } = this;
      if (!worker) return;
      await this.dispatch(worker).catch((error: unknown) => {
        worker.onError(error);
        this.wakeAfter(WAIT_AFTER_FAULT);
      });
    });
  }

  private wakeAfter(delay: number): void {
    this.cancelTimer?.();
    this.cancelTimer = this.clock.after(delay, () => this.wake());
  }

  private async dispatch(worker: JobWorker): Promise<void> {
    while (this.worker && this.running.size < this.concurrency) {
      const row = await this.nextInLine();
      if (!row) return;
      const wait = Date.parse(row.due_at) - this.clock.now();
      if (wait > 0) return this.wakeAfter(wait);
      // Counted before the work, so that a job that kills the process runs out of attempts too.
      await this.update(row, { state: "running", attempts: row.attempts + 1 });
      const running = this.attempt(worker, toJob(row))
        .catch((error: unknown) => worker.onError(error))
        .finally(() => {
          this.running.delete(running);
          this.wake();
        });
      this.running.add(running);
    }
  }

  private nextInLine(): Promise<JobRow | undefined> {
    const busy = this.database
      .selectFrom("jobs")
      .select("serial_key")
      .where("state", "=", "running")
      .where("serial_key", "is not", null);
    return this.database
      .selectFrom("jobs")
      .selectAll()
      .where("state", "=", "waiting")
      .where((eb) => eb("serial_key", "is", null).or("serial_key", "not in", busy))
      .orderBy("due_at")
      .orderBy("position")
      .limit(1)
      .executeTakeFirst();
  }

  private async attempt(worker: JobWorker, job: Job): Promise<void> {
    if (job.attempt > BACK_OFF.length + 1) {
      return worker.giveUp(job).finally(() => this.update(job, { state: "parked" }));
    }
    try {
      await worker.run(job);
    } catch (error) {
      const due = timestamp(this.clock.now() + (BACK_OFF[job.attempt - 1] ?? 0));
      return this.update(job, { state: "waiting", due_at: due, last_error: messageOf(error) });
    }
    // The key stays, to recognise a redelivery. What people typed need not.
    await this.update(job, { state: "done", payload: "null" });
  }

  private async update({ key }: { key: string }, values: Updateable<Tables["jobs"]>): Promise<void> {
    await this.database.updateTable("jobs").set(values).where("key", "=", key).execute();
  }
}

function toJob({ kind, key, serial_key, payload, attempts }: JobRow): Job {
  return {
    kind,
    key,
    serialKey: serial_key ?? undefined,
    payload: JSON.parse(payload),
    attempt: attempts + 1,
  };
}

import type { Updateable } from "kysely";
import type { Cipher } from "../cipher.ts";
import type { Clock } from "../clock.ts";
import type { Connection, Dispatcher, FaultListener, JobTaker } from "../connection.ts";
import type { JobWorker } from "../job-queue.ts";
import { timestamp } from "../schema.ts";
import { attempt } from "./attempt.ts";
import { claimNext } from "./claim.ts";
import { type JobRow, type JobsTable, PRIORITY } from "./jobs-table.ts";
import { Leases } from "./leases.ts";
import { Ticker } from "./ticker.ts";

export interface QueueParts {
  connection: Connection;
  dispatcher: Dispatcher;
  clock: Clock;
  cipher: Cipher;
  jobsAtOnce: number;
  takeoverSeconds: number;
  onFault: FaultListener;
}

/** Also keeps a far start time within what `setTimeout` can count. */
const LONGEST_TIMER = 86_400_000;

/** Takes jobs for one process, and runs them. */
export class Runner implements JobTaker {
  private readonly running = new Map<JobRow, Promise<void>>();
  private readonly leases: Leases;
  private taking?: Ticker;
  private beating?: Ticker;
  private cancelTimer?: () => void;

  constructor(
    private readonly parts: QueueParts,
    private readonly worker: JobWorker,
  ) {
    this.leases = new Leases(parts.connection.database, parts.takeoverSeconds * 1000);
  }

  /** `addRecurring` is called before each look for jobs. */
  async start(addRecurring: () => Promise<void>): Promise<void> {
    const { parts, leases } = this;
    // Read first: whoever held these was listening by then, and so is dead if we turn out to be alone.
    const held = await leases.held();
    const { isAlone } = await parts.dispatcher.listen(this);
    if (isAlone) for (const lease of held) await leases.release(lease);
    this.beating = new Ticker(leases.pause, () => leases.round([...this.running.keys()]), parts.onFault);
    // Looking unasked finds what nobody announced: a freed job, or one whose process died on storing it.
    this.taking = new Ticker(leases.pause, () => addRecurring().then(() => this.takeJobs()), parts.onFault);
  }

  async stop(): Promise<void> {
    const { taking } = this;
    this.taking = undefined;
    await taking?.stop();
    this.cancelTimer?.();
    await Promise.all(this.running.values());
    await this.beating?.stop();
  }

  hasRoom(): boolean {
    return this.taking !== undefined && this.running.size < this.parts.jobsAtOnce;
  }

  wake(): void {
    this.taking?.tickNow();
  }

  private async takeJobs(): Promise<void> {
    const { connection, clock, dispatcher } = this.parts;
    if (!this.hasRoom()) return;
    do {
      const now = timestamp(clock.now());
      const row = await connection.exclusively((database) => claimNext(database, now, this.lowestPriority()));
      if (!row) return this.wakeWhenDue(now);
      // We were told to stop while the claim was under way.
      if (!this.taking)
        return this.settle(row, { state: "waiting", attempts: row.attempts - 1, failures: row.failures - 1 });
      this.run(row);
    } while (this.hasRoom());
    await dispatcher.announce();
  }

  private lowestPriority(): number {
    const bulk = [...this.running.keys()].filter(({ priority }) => priority === PRIORITY.bulk);
    return bulk.length < Math.max(this.parts.jobsAtOnce - 1, 1) ? PRIORITY.bulk : PRIORITY.usual;
  }

  private run(row: JobRow): void {
    const { clock, cipher, onFault } = this.parts;
    const running = attempt(row, this.worker, clock, cipher)
      .then((values) => this.settle(row, values))
      .catch(onFault)
      .finally(() => {
        this.running.delete(row);
        this.wake();
      });
    this.running.set(row, running);
  }

  /** If this fails, the job falls silent and is taken over like that of a dead process. */
  private async settle({ key, lease }: JobRow, values: Updateable<JobsTable>): Promise<void> {
    await this.parts.connection.database
      .updateTable("jobs")
      .set({ ...values, lease: null })
      .where((eb) => eb.and({ key, lease }))
      .execute();
  }

  private async wakeWhenDue(now: string): Promise<void> {
    const { connection, clock } = this.parts;
    const next = await connection.database
      .selectFrom("jobs")
      .select("due_at")
      .where("state", "=", "waiting")
      .where("due_at", ">", now)
      .orderBy("due_at")
      .limit(1)
      .executeTakeFirst();
    this.cancelTimer?.();
    if (!next) return;
    const wait = Math.min(Date.parse(next.due_at) - clock.now(), LONGEST_TIMER);
    if (wait > 0) this.cancelTimer = clock.after(wait, () => this.wake());
    else this.wake();
  }
}

import type { Pool } from "pg";
import PgBoss from "pg-boss";
import type { Dispatcher, FaultListener, JobTaker } from "../connection.ts";
import { Ticker } from "../queue/ticker.ts";

const QUEUE = "rug-turns";
const POLL_EVERY = 250;

/**
 * Hands a turn to one process that has room. That process takes jobs until it is full, and then announces
 * the next turn. The policy `short` keeps at most one turn waiting, however many jobs there are.
 */
export class BossDispatcher implements Dispatcher {
  private ticker?: Ticker;

  private constructor(
    private readonly boss: PgBoss,
    private readonly onFault: FaultListener,
  ) {}

  static async open(pool: Pool, onFault: FaultListener): Promise<BossDispatcher> {
    const db = { executeSql: (text: string, values: unknown[]) => pool.query(text, values) };
    const boss = new PgBoss({ db, schedule: false });
    boss.on("error", onFault);
    const lock = await pool.connect();
    try {
      // pg-boss's own lock does not keep two first starts from both creating its schema.
      await lock.query("begin; select pg_advisory_xact_lock(hashtext('rug-boss'))");
      await boss.start();
      await boss.createQueue(QUEUE, { name: QUEUE, policy: "short", retryLimit: 0 });
      await lock.query("commit");
    } catch (error) {
      await boss.stop({ graceful: false });
      throw error;
    } finally {
      lock.release(true);
    }
    return new BossDispatcher(boss, onFault);
  }

  /** `boss.work` is not used: it would take turns while full, and leaves a failed `complete` unhandled. */
  async listen(taker: JobTaker): Promise<{ isAlone: boolean }> {
    const takeTurn = async (): Promise<void> => {
      const [turn] = taker.hasRoom() ? await this.boss.fetch(QUEUE) : [];
      if (!turn) return;
      taker.wake();
      await this.boss.deleteJob(QUEUE, turn.id);
    };
    this.ticker = new Ticker(POLL_EVERY, takeTurn, this.onFault);
    return { isAlone: false };
  }

  async announce(): Promise<void> {
    await this.boss.send(QUEUE, {});
    this.ticker?.tickNow();
  }

  async stop(): Promise<void> {
    await this.ticker?.stop();
    await this.boss.stop({ graceful: false });
  }
}

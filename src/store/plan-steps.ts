import type { Cipher } from "./cipher.ts";
import type { Clock } from "./clock.ts";
import { type Database, timestamp } from "./schema.ts";

export interface PlanStepsTable {
  plan: string;
  step: string;
  result: string;
  created_at: string;
}

const FINISHED = "finished";

/** What the steps of running plans gave. Encrypted, since it holds parameters and replies. */
export class PlanSteps {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly cipher: Cipher,
  ) {}

  async find<Result>(plan: string, step: string): Promise<Result | undefined> {
    const row = await this.database
      .selectFrom("plan_steps")
      .select("result")
      .where("plan", "=", plan)
      .where("step", "=", step)
      .executeTakeFirst();
    return row && JSON.parse(this.cipher.decrypt(`plan-step/${plan}/${step}`, row.result));
  }

  async save(plan: string, step: string, value: unknown): Promise<void> {
    const result = this.cipher.encrypt(`plan-step/${plan}/${step}`, JSON.stringify(value));
    await this.database
      .insertInto("plan_steps")
      .values({ plan, step, result, created_at: timestamp(this.clock.now()) })
      .onConflict((conflict) => conflict.columns(["plan", "step"]).doUpdateSet({ result }))
      .execute();
  }

  async isFinished(plan: string): Promise<boolean> {
    return (await this.find(plan, FINISHED)) !== undefined;
  }

  /** Keeps only the fact that it has finished. */
  async finish(plan: string): Promise<void> {
    await this.save(plan, FINISHED, true);
    await this.database
      .deleteFrom("plan_steps")
      .where("plan", "=", plan)
      .where("step", "!=", FINISHED)
      .execute();
  }
}

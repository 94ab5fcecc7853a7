import { randomBytes } from "node:crypto";
import type { Clock } from "./clock.ts";
import { type Database, timestamp } from "./schema.ts";

export interface RunStart {
  /** Names what caused the run, so that a job that is tried again goes on with the same one. */
  key: string;
  repositoryId: number;
  repositoryName: string;
  requester: string;
  /** With secrets masked. */
  request: object;
}

export interface RunEnd {
  outcome: string;
  log: string[];
  report?: object;
  link?: string;
}

/** The record of who asked for what, and of what came of it. */
export class Runs {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Returns the run's id, which cannot be guessed. */
  async start({ key, repositoryId, repositoryName, requester, request }: RunStart): Promise<string> {
    const { id } = await this.database
      .insertInto("runs")
      .values({
        id: randomBytes(16).toString("base64url"),
        key,
        repository_id: repositoryId,
        repository_name: repositoryName,
        requester,
        request: JSON.stringify(request),
        started_at: timestamp(this.clock.now()),
      })
      .onConflict((conflict) => conflict.column("key").doUpdateSet({ outcome: null, finished_at: null }))
      .returning("id")
      .executeTakeFirstOrThrow();
    return id;
  }

  async finish(id: string, { outcome, log, report, link }: RunEnd): Promise<void> {
    await this.database
      .updateTable("runs")
      .set({
        outcome,
        log: JSON.stringify(log),
        report: report ? JSON.stringify(report) : null,
        link: link ?? null,
        finished_at: timestamp(this.clock.now()),
      })
      .where("id", "=", id)
      .execute();
  }
}

import { randomBytes } from "node:crypto";
import type { Insertable, Selectable } from "kysely";
import type { ChangeChecks } from "../engine/operations/result.ts";
import type { TestReport } from "../engine/testing/report.ts";
import type { Clock } from "./clock.ts";
import { type Database, type Tables, timestamp } from "./schema.ts";

export type RunStep = "waiting" | "running" | "testing" | "delivering";

export interface RunPlace {
  /** Absent for a repository that the run has yet to create. */
  repositoryId?: number;
  repositoryName: string;
}

/** What a run's page shows of its request. Secrets are masked. */
export interface RunRequest {
  rug?: string;
  parameters?: Record<string, string>;
  base?: string;
  origin?: string;
  confirmed?: string;
}

export interface RunStart extends RunPlace {
  /** Names what caused the run, so that a job that is tried again goes on with the same one. */
  key: string;
  requester: string;
  request: RunRequest;
}

export interface RunEnd {
  outcome: string;
  log: string[];
  report?: TestReport & { checks?: ChangeChecks };
  link?: string;
  /** The id of the repository that it created. */
  repositoryId?: number;
}

export interface RunHeading extends Omit<RunStart, "key"> {
  id: string;
  /** Absent while it runs. */
  outcome?: string;
  startedAt: string;
}

export interface Run extends RunHeading, Omit<RunEnd, "outcome"> {
  step?: RunStep;
  finishedAt?: string;
}

export interface RunFilter {
  repositoryIds: number[];
  /** Also this login's runs for repositories that do not exist yet. */
  creator?: string;
}

const NO_REPOSITORY = 0;
const HEADING = [
  "id",
  "repository_id",
  "repository_name",
  "requester",
  "request",
  "outcome",
  "started_at",
] as const;

/** The record of who asked for what, and of what came of it. */
export class Runs {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Returns the run's id, which cannot be guessed. */
  start(run: RunStart): Promise<string> {
    const step = "running";
    return this.#insert(run, step, { step, outcome: null, finished_at: null });
  }

  /** The same, for a run whose job has yet to begin. One that exists stays as it is. */
  announce(run: RunStart): Promise<string> {
    return this.#insert(run, "waiting", { key: run.key });
  }

  async advance(id: string, step: RunStep): Promise<void> {
    await this.database.updateTable("runs").set({ step }).where("id", "=", id).execute();
  }

  async finish(id: string, { outcome, log, report, link, repositoryId }: RunEnd): Promise<void> {
    await this.database
      .updateTable("runs")
      .set({
        outcome,
        log: JSON.stringify(log),
        report: report ? JSON.stringify(report) : null,
        link: link ?? null,
        repository_id: repositoryId,
        finished_at: timestamp(this.clock.now()),
      })
      .where("id", "=", id)
      .execute();
  }

  /** Ends the unfinished runs of a job. Their keys are the job's, or that and a dot and more. */
  async giveUp(jobKey: string): Promise<void> {
    await this.database
      .updateTable("runs")
      .set({ outcome: "given-up", finished_at: timestamp(this.clock.now()) })
      .where((eb) =>
        eb("key", "=", jobKey).or(
          eb.fn("substr", ["key", eb.lit(1), eb.lit(jobKey.length + 1)]),
          "=",
          `${jobKey}.`,
        ),
      )
      .where((eb) => eb("outcome", "is", null).or("outcome", "=", "interrupted"))
      .execute();
  }

  async idOf(key: string): Promise<string | undefined> {
    return (await this.database.selectFrom("runs").select("id").where("key", "=", key).executeTakeFirst())
      ?.id;
  }

  async find(id: string): Promise<Run | undefined> {
    const row = await this.database.selectFrom("runs").selectAll().where("id", "=", id).executeTakeFirst();
    if (!row) return undefined;
    return {
      ...toHeading(row),
      step: (row.step as RunStep | null) ?? undefined,
      log: JSON.parse(row.log ?? "[]"),
      report: row.report ? JSON.parse(row.report) : undefined,
      link: row.link ?? undefined,
      finishedAt: row.finished_at ?? undefined,
    };
  }

  /** Newest first. */
  async list({ repositoryIds, creator }: RunFilter, offset: number, limit: number): Promise<RunHeading[]> {
    const rows = await this.database
      .selectFrom("runs")
      .select(HEADING)
      .where((eb) =>
        eb.or([
          ...(repositoryIds.length > 0 ? [eb("repository_id", "in", repositoryIds)] : []),
          ...(creator ? [eb.and({ repository_id: NO_REPOSITORY, requester: creator })] : []),
        ]),
      )
      .orderBy("started_at", "desc")
      .orderBy("id")
      .limit(limit)
      .offset(offset)
      .execute();
    return rows.map(toHeading);
  }

  async #insert(run: RunStart, step: RunStep, ifKnown: Partial<Insertable<Tables["runs"]>>): Promise<string> {
    const { id } = await this.database
      .insertInto("runs")
      .values({
        id: randomBytes(16).toString("base64url"),
        key: run.key,
        repository_id: run.repositoryId ?? NO_REPOSITORY,
        repository_name: run.repositoryName,
        requester: run.requester,
        request: JSON.stringify(run.request),
        step,
        started_at: timestamp(this.clock.now()),
      })
      .onConflict((conflict) => conflict.column("key").doUpdateSet(ifKnown))
      .returning("id")
      .executeTakeFirstOrThrow();
    return id;
  }
}

function toHeading(row: Pick<Selectable<Tables["runs"]>, (typeof HEADING)[number]>): RunHeading {
  const repositoryId = Number(row.repository_id);
  return {
    id: row.id,
    repositoryId: repositoryId === NO_REPOSITORY ? undefined : repositoryId,
    repositoryName: row.repository_name,
    requester: row.requester,
    request: JSON.parse(row.request),
    outcome: row.outcome ?? undefined,
    startedAt: row.started_at,
  };
}

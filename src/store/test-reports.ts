import type { TestReport } from "../engine/testing/report.ts";
import type { Clock } from "./clock.ts";
import { type Database, timestamp } from "./schema.ts";

/** How the scenarios of an archive ran, by the archive's digest. */
export class TestReports {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async find(digest: string): Promise<TestReport | undefined> {
    const row = await this.database
      .selectFrom("test_reports")
      .select("report")
      .where("digest", "=", digest)
      .executeTakeFirst();
    return row && JSON.parse(row.report);
  }

  async keep(digest: string, report: TestReport): Promise<void> {
    await this.database
      .insertInto("test_reports")
      .values({ digest, report: JSON.stringify(report), created_at: timestamp(this.clock.now()) })
      .onConflict((conflict) => conflict.column("digest").doNothing())
      .execute();
  }
}

import type { Archive } from "../engine/archive/archive.ts";
import type { Engine, RepositoryOpener } from "../engine/engine.ts";
import { isPassing, type TestReport } from "../engine/testing/report.ts";
import type { TestReports } from "../store/test-reports.ts";

export interface TestTools {
  engine: Engine;
  /** Without it, the scenarios run every time. */
  testReports?: TestReports;
  /** For scenarios that start from a public repository. */
  openRepository?: RepositoryOpener;
}

/** Runs an archive's scenarios, unless they are known to pass. */
export async function testReportOf(
  archive: Archive,
  { engine, testReports, openRepository }: TestTools,
): Promise<TestReport> {
  const digest = await archive.digest();
  const kept = await testReports?.find(digest);
  if (kept) return kept;
  const report = await engine.test({ archive, openRepository });
  // A failure is not kept: it may come from a busy machine, and would then block the archive for good.
  if (isPassing(report)) await testReports?.keep(digest, report);
  return report;
}

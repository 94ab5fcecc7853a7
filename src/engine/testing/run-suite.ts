import { LimitError } from "../errors.ts";
import { type Limits, settingFor } from "../limits.ts";
import type { ScenarioHeading, ScenarioResult, TestReport } from "./report.ts";

/** A whole suite gets this many times the limit of one run, so that an archive cannot hold a worker for ever. */
const RUNS_PER_SUITE = 20;

/** Runs scenarios from the given one on. It stops early when `report` returns false. */
type Batch = (from: number, report: (result: ScenarioResult) => boolean) => Promise<void>;

/** Starts batch after batch until every scenario has a result, so that one which reaches a limit fails alone. */
export async function runSuite(
  headings: readonly ScenarioHeading[],
  runBatch: Batch,
  limits: Limits,
  onScenario?: (result: ScenarioResult) => void,
): Promise<TestReport> {
  const scenarios: ScenarioResult[] = [];
  const seconds = limits.runSeconds * RUNS_PER_SUITE;
  const deadline = performance.now() + seconds * 1000;
  const report = (result: ScenarioResult): boolean => {
    scenarios.push(result);
    onScenario?.(result);
    return performance.now() < deadline;
  };
  const failNext = (reason: string): void => {
    const heading = headings[scenarios.length];
    if (heading) report({ ...heading, status: "failed", reason, steps: [], rugs: [], log: [] });
  };
  while (scenarios.length < headings.length) {
    const from = scenarios.length;
    if (performance.now() >= deadline) {
      failNext(
        `Not run: the scenarios before it used up ${seconds} s. Speed them up, or raise ${settingFor("runSeconds")}.`,
      );
      continue;
    }
    await runBatch(from, report).catch((error: unknown) => {
      if (!(error instanceof LimitError)) throw error;
      failNext(error.message);
    });
    if (scenarios.length === from) failNext("Its file changed while the tests ran. Run them again.");
  }
  return { scenarios };
}

import type { SourceLocation } from "../errors.ts";

export type TestStatus = "passed" | "failed" | "undefined" | "skipped";

export interface StepResult {
  keyword: string;
  text: string;
  status: TestStatus;
  /** In the feature file. */
  location: SourceLocation;
  /** Why it failed. */
  message?: string;
  /** For a failed step, the definition that ran. */
  definition?: { location: SourceLocation; code: string };
  /** For an undefined step, a definition to paste. */
  snippet?: string;
}

export interface ScenarioResult {
  feature: string;
  name: string;
  status: TestStatus;
  location: SourceLocation;
  tags: string[];
  steps: StepResult[];
  /** The Rugs that the scenario ran. */
  rugs: string[];
  log: string[];
  /** Why it was skipped, or failed without a step to blame. */
  reason?: string;
}

/** What is known of a scenario before it runs. */
export type ScenarioHeading = Pick<ScenarioResult, "feature" | "name" | "location" | "tags">;

export interface TestReport {
  scenarios: ScenarioResult[];
}

export interface TestFilter {
  /** Parts of feature names, feature file names or scenario names; a scenario needs to match one. */
  names?: string[];
  /** A tag expression, such as `@smoke and not @slow`. */
  tags?: string;
}

/** Of a scenario or a step. */
export function isFault({ status }: { status: TestStatus }): boolean {
  return status === "failed" || status === "undefined";
}

export function isPassing({ scenarios }: TestReport): boolean {
  return !scenarios.some(isFault);
}

import type { SourceLocation } from "../errors.ts";
import type { ChangeSet } from "../project/change-set.ts";

export type Outcome = "changed" | "no-change" | "not-applicable" | "invalid-parameters" | "failed";

export interface ParameterProblem {
  name: string;
  kind: "missing" | "invalid" | "unknown";
  /** A whole sentence. */
  message: string;
}

export interface SyntaxCheck {
  path: string;
  /** As a person calls the format: "XML". */
  format: string;
  /** `already-broken`: it did not parse before the change either, as with a template. */
  status: "parses" | "broken" | "already-broken";
  problem?: string;
}

export interface SecondRunCheck {
  outcome: Outcome;
  /** The files that the second run changed. */
  paths: string[];
  reason?: string;
}

/** The checks on one change, for its test report. */
export interface ChangeChecks {
  /** One for each added or changed file of a known type. */
  syntax: SyntaxCheck[];
  /** What running the editor again, on its own result, does. Generators have none. */
  secondRun?: SecondRunCheck;
}

/** What every run yields, as plain data. Preview, CLI and pull request only present it. */
export interface RunResult {
  outcome: Outcome;
  /** Empty unless the outcome is `changed`. */
  changes: ChangeSet;
  /** The values that the Rug ran with, defaults included. */
  parameters: Record<string, string>;
  /** What the Rug said about its work through `describeChange`. */
  notes: string[];
  log: string[];
  /** Why it was not applicable or failed. */
  reason?: string;
  /** For a failure, the place in the Rug's own source. */
  location?: SourceLocation;
  /** For `invalid-parameters`. */
  problems?: ParameterProblem[];
  /** For `changed`, when they were asked for. */
  checks?: ChangeChecks;
}

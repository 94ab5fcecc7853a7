import type { RunResult } from "./result.ts";

/** From the mildest up. The position of each is its `Severity` in the SDK. */
export const SEVERITIES = ["fine", "polish", "major", "broken"] as const;

export type Severity = (typeof SEVERITIES)[number];

/** An editor that exists, with parameters that it accepts. */
export interface Fix {
  /** `group:artifact` */
  archive: string;
  editor: string;
  parameters: Record<string, string>;
}

export interface Finding {
  message: string;
  severity: Severity;
  /** From the project's root. Without one, the finding is about the whole project. */
  path?: string;
  /** Counted from 1, as is `column`. */
  line?: number;
  column?: number;
  fix?: Fix;
}

export interface ReviewReport extends Omit<RunResult, "outcome" | "changes" | "notes" | "checks"> {
  outcome: "reviewed" | "not-applicable" | "invalid-parameters" | "failed";
  /** Empty unless the outcome is `reviewed`. */
  findings: Finding[];
}

export interface RaisedIssue {
  title: string;
  body: string;
}

/** The edits of an executor, and what else it asked for. Nothing has been sent anywhere. */
export interface ExecutionResult extends RunResult {
  issues: RaisedIssue[];
  findings: Finding[];
}

export function isAtLeast({ severity }: Finding, least: Severity): boolean {
  return SEVERITIES.indexOf(severity) >= SEVERITIES.indexOf(least);
}

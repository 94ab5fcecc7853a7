import type { ReviewReport } from "../engine/operations/findings.ts";
import { maskParameters } from "../engine/operations/parameters.ts";
import type { RunResult } from "../engine/operations/result.ts";

/** Hiding every "1" or "no" would garble a text and give the value away. */
const SHORTEST_SECRET = 4;

/** Hides the values of secret parameters, which a Rug may repeat in whatever it says. */
export function hideSecrets(text: string, parameters: Record<string, string>): string {
  return Object.entries(maskParameters(parameters)).reduce((hidden, [name, mask]) => {
    const value = parameters[name] ?? "";
    return value.length < SHORTEST_SECRET ? hidden : hidden.replaceAll(value, () => mask);
  }, text);
}

export function withoutSecrets(result: RunResult, parameters: Record<string, string>): RunResult {
  const hide = (text: string): string => hideSecrets(text, parameters);
  const { notes, log, reason, problems, checks } = result;
  return {
    ...result,
    notes: notes.map(hide),
    log: log.map(hide),
    reason: reason && hide(reason),
    problems: problems?.map((problem) => ({ ...problem, message: hide(problem.message) })),
    checks: checks && {
      syntax: checks.syntax.map((check) => ({ ...check, problem: check.problem && hide(check.problem) })),
      secondRun: checks.secondRun && { ...checks.secondRun, reason: hide(checks.secondRun.reason ?? "") },
    },
  };
}

/** For showing only: a fix with a masked parameter cannot be run. */
export function reviewWithoutSecrets(report: ReviewReport): ReviewReport {
  const { parameters, log, reason, problems, findings } = report;
  const hide = (text: string): string => hideSecrets(text, parameters);
  return {
    ...report,
    parameters: maskParameters(parameters),
    log: log.map(hide),
    reason: reason && hide(reason),
    problems: problems?.map((problem) => ({ ...problem, message: hide(problem.message) })),
    findings: findings.map(({ fix, ...finding }) => ({
      ...finding,
      message: hide(finding.message),
      fix: fix && { ...fix, parameters: maskParameters(fix.parameters) },
    })),
  };
}

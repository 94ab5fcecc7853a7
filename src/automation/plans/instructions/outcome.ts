import type { Edit, PullRequestLink } from "../../../delivery/edit-request.ts";
import { formatLocation } from "../../../engine/errors.ts";
import type { StepResult } from "../step.ts";

/** Having nothing to do is no failure. */
const SUCCESSES = ["opened", "updated", "up-to-date", "no-change", "not-applicable", "committed", "created"];

/** The outcome of an editor or a generator, for the run's log and the handler's callbacks. */
export function outcomeResult(
  outcome: { status: string; edit: Edit; pullRequest?: PullRequestLink; branch?: string; commit?: string },
  repository: string,
): StepResult {
  const { status, edit, pullRequest, branch, commit } = outcome;
  const { reason, problems = [], location, log } = edit.result;
  const details = [pullRequest?.url ?? branch, location && formatLocation(location), reason];
  const said = [...details, ...problems.map(({ message }) => message)].filter(Boolean);
  const message = [`${edit.rug.name} on ${repository}: ${status}.`, ...new Set(said)].join(" ");
  const body = JSON.stringify({ outcome: status, repository, branch, commit, ...pullRequest });
  const isSuccess = SUCCESSES.includes(status);
  return { response: { isSuccess, message, body }, log: [...log, message], link: pullRequest?.url };
}

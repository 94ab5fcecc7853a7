import type { RunResult } from "../engine/operations/result.ts";
import type { TestReport } from "../engine/testing/report.ts";
import type { ChosenRug, LookupMiss } from "./find-rug.ts";

/** What every trigger builds, as plain data. The trigger has checked that the requester may write. */
export interface EditRequest {
  /** `[group:artifact:]Name[@version]` */
  rug: string;
  parameters: Record<string, string>;
  /** The branch to edit and to open the pull request against; by default the repository's. */
  base?: string;
  /** Stop at the diff. */
  preview?: boolean;
  /** The `fingerprint` of a preview. If the base or the change differs from it, the outcome is a new preview. */
  confirmed?: string;
  /** An earlier attempt at this very request may have stopped half way. */
  isRetry?: boolean;
  /** A GitHub login. Absent when the token does not tell whose it is. */
  requester?: string;
  /** The URL at which it was asked for. */
  origin?: string;
}

/** An editor's run on the tip of a branch. */
export interface Edit extends ChosenRug {
  request: EditRequest;
  base: string;
  /** Its texts are free of the request's secrets. */
  result: RunResult;
}

export interface PullRequestLink {
  number: number;
  url: string;
}

export interface ProposedEdit {
  status: "opened" | "updated" | "up-to-date";
  pullRequest: PullRequestLink;
  /** Why GitHub would not take the check run. */
  checkRunRefusal?: string;
  /** A sentence for each setting of the repository that GitHub would not apply. */
  settingRefusals?: string[];
}

export type Delivery =
  | ProposedEdit
  /** Our branch has a commit that we did not make. */
  | { status: "branch-taken"; branch: string; pullRequest?: PullRequestLink };

/** What can come of a request once its editor has run. */
export type RunOutcome =
  | { status: "no-change" | "not-applicable" | "invalid-parameters" | "failed"; edit: Edit }
  | { status: "previewed"; edit: Edit; fingerprint: string }
  | { status: "tests-failed"; edit: Edit; report: TestReport }
  | (Delivery & { edit: Edit; report: TestReport });

export type EditOutcome =
  | RunOutcome
  | { status: "no-such-rug"; miss: LookupMiss }
  /** The request cannot be met as it stands, for instance because its base does not exist. */
  | { status: "refused"; reason: string };

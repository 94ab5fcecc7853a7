import type { Conflict } from "../engine/merge/conflict.ts";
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
  /** The same for a preview and its confirmation, so that a Rug that writes the time repeats itself. */
  moment?: number;
  /** An earlier attempt at this very request may have stopped half way. */
  isRetry?: boolean;
  /** A GitHub login. Absent when the token does not tell whose it is. */
  requester?: string;
  /** The URL at which it was asked for. */
  origin?: string;
  /** Set when a handler's plan asks for it. Without a requester, a closed pull request is then left closed. */
  proposal?: Proposal;
  /** The run's page, when the App knows its own address. */
  runUrl?: string;
  /** Set when the Rug is a generator. */
  project?: NewProject;
  /** Set instead when the generator is to update the project that it once made in this folder. */
  update?: { folder: string };
  /** The branch of an open pull request that is being made again. No other is opened. */
  refreshes?: string;
}

export interface NewProject {
  name: string;
  /** Its place in a repository that exists. Without one, it gets a repository of its own. */
  folder?: string;
  /** A new repository is private unless this is set. */
  isPublic?: boolean;
}

/** What a handler wants in place of our own names and texts. */
export interface Proposal {
  handler: string;
  head?: string;
  title?: string;
  /** Markdown. */
  body?: string;
  commitMessage?: string;
}

/** An editor's run on the tip of a branch. */
export interface Edit extends ChosenRug {
  request: EditRequest;
  base: string;
  /** Its texts are free of the request's secrets. */
  result: RunResult;
  /** A generator's, in a repository that has no commit. */
  isFirstCommit?: boolean;
  update?: GeneratorUpdate;
}

export interface GeneratorUpdate {
  folder: string;
  /** The version that the project has now. */
  from: string;
  /** Any one makes the pull request a draft. */
  conflicts: Conflict[];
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

export type Undelivered =
  | { status: "no-change" | "not-applicable" | "invalid-parameters" | "failed"; edit: Edit }
  | { status: "previewed"; edit: Edit; fingerprint: string }
  | { status: "tests-failed"; edit: Edit; report: TestReport };

/** What can come of a request once its editor has run. */
export type RunOutcome = Undelivered | (Delivery & { edit: Edit; report: TestReport });

/** The request cannot be met as it stands, for instance because its base does not exist. */
export interface Refusal {
  status: "refused";
  reason: string;
}

export type EditOutcome = RunOutcome | { status: "no-such-rug"; miss: LookupMiss } | Refusal;

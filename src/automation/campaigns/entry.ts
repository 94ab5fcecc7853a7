import type { PullRequestLink } from "../../delivery/edit-request.ts";
import type { Repository } from "../../delivery/github/repository.ts";
import type { RaisedIssue } from "../../engine/operations/findings.ts";
import type { EntryState } from "../../store/campaign-entries.ts";

/** What a person agrees to, for one repository. */
export interface Preview {
  /** Absent when an executor only raises issues. `digest` stands for the diff, on whichever commit. */
  change?: { fingerprint: string; digest: string };
  /** How many binary files get content that the diff cannot show. */
  unseen?: number;
  issues: RaisedIssue[];
}

/** Where one repository of a campaign stands. */
export interface Entry {
  repository: Repository;
  state: EntryState;
  /** Why it does not apply, or has failed. */
  reason?: string;
  retryAs?: EntryState;
  /** What an executor's reviewers found. */
  findings?: string[];
  preview?: Preview;
  branch?: string;
  /** Its pull request may exist, even if we have not heard so. */
  isAttempted?: boolean;
  pullRequest?: PullRequestLink;
}

/** In the order in which they are shown. */
export const STATE_LABELS: Record<EntryState, string> = {
  failed: "Failed",
  "checks-failing": "Checks failing",
  ready: "Would change",
  queued: "Queued",
  open: "Open",
  merged: "Merged",
  closed: "Closed",
  "issues-raised": "Issues raised",
  withdrawn: "Withdrawn",
  "no-change": "Nothing to change",
  "not-applicable": "Not applicable",
  previewing: "Previewing",
};

/** The states that occur, each with its entries by name. */
export function byState(entries: readonly Entry[]): [EntryState, Entry[]][] {
  const sorted = entries.toSorted((a, b) => a.repository.name.localeCompare(b.repository.name, "en"));
  return (Object.keys(STATE_LABELS) as EntryState[])
    .map((state): [EntryState, Entry[]] => [state, sorted.filter((entry) => entry.state === state)])
    .filter(([, some]) => some.length > 0);
}

export function countRepositories(count: number, adjective = ""): string {
  return [count, adjective, count === 1 ? "repository" : "repositories"]
    .filter((part) => part !== "")
    .join(" ");
}

/** A retry takes up the step that failed. */
export function failed(entry: Entry, reason: string): Entry {
  return { ...entry, state: "failed", reason, retryAs: entry.state };
}

export function notApplicable(repository: Repository, reason: string): Entry {
  return { repository, state: "not-applicable", reason };
}

/** Why nothing may be pushed there, if so. */
export function obstacleIn({ isArchived }: Repository, mayWrite: boolean): string | undefined {
  if (isArchived) return "The repository is archived.";
  return mayWrite ? undefined : "The requester may not write to the repository.";
}

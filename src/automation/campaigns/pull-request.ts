import { unlessRefused } from "../../delivery/github/client.ts";
import { findOpenPullRequest } from "../../delivery/github/pull-requests.ts";
import { inRepository, type RepositoryAccess } from "../../delivery/github/repository.ts";
import type { Entry } from "./entry.ts";

const FAILURES = ["failure", "error", "timed_out", "action_required"];

/** Asks GitHub, since webhooks come in any order. */
export async function withPresentState(access: RepositoryAccess, entry: Entry): Promise<Entry> {
  const { github, repository } = access;
  if (!entry.pullRequest) return entry;
  const { data } = await github.rest.pulls.get({
    ...inRepository(repository),
    pull_number: entry.pullRequest.number,
  });
  const found = { ...entry, repository, reason: undefined };
  if (data.state !== "open") return { ...found, state: data.merged ? "merged" : "closed" };
  return { ...found, state: (await isFailing(access, data.head.sha)) ? "checks-failing" : "open" };
}

async function isFailing({ github, repository }: RepositoryAccess, ref: string): Promise<boolean> {
  const commit = { ...inRepository(repository), ref, per_page: 100 };
  const [runs, status] = await Promise.all([
    github.paginate(github.rest.checks.listForRef, commit),
    // An installation may not have granted the permission to read statuses.
    unlessRefused(github.rest.repos.getCombinedStatusForRef(commit)),
  ]);
  return [status?.state, ...runs.map((run) => run.conclusion)].some((end) => FAILURES.includes(end ?? ""));
}

/** Closes the entry's pull request, also one that an attempt opened and could not record. */
export async function withdraw(access: RepositoryAccess, entry: Entry): Promise<Entry> {
  const { github, repository } = access;
  const pullRequest =
    entry.pullRequest ?? (entry.branch && (await findOpenPullRequest(access, entry.branch))?.link);
  if (!pullRequest) return { ...entry, state: "withdrawn", reason: undefined };
  const present = await withPresentState(access, { ...entry, pullRequest });
  if (present.state === "merged" || present.state === "closed") return present;
  await github.rest.pulls.update({
    ...inRepository(repository),
    pull_number: pullRequest.number,
    state: "closed",
  });
  return { ...present, state: "closed" };
}

import { RugError } from "../engine/errors.ts";
import type { PullRequests } from "../store/pull-requests.ts";
import { inRepository, type RepositoryAccess } from "./github/repository.ts";
import { NOTHING_LEFT } from "./upkeep/kept-pull-request.ts";

/** For a change that nobody asked for: refuses if the branch's latest pull request was closed unmerged. */
export async function refuseIfDeclined(
  { github, repository }: RepositoryAccess,
  branch: string,
  records?: PullRequests,
): Promise<void> {
  const head = branch.includes(":") ? branch : `${repository.owner}:${branch}`;
  const { data } = await github.rest.pulls.list({ ...inRepository(repository), head, state: "all" });
  const [latest] = data;
  if (!latest || latest.merged_at || data.some(({ state }) => state === "open")) return;
  const ours = await records?.find({ repositoryId: repository.id, number: latest.number });
  // Then it was not a person who closed it.
  if (ours?.notice === NOTHING_LEFT) return;
  throw new RugError(
    `${latest.html_url} was closed, so an event does not propose it again. Reopen it to resume.`,
  );
}

import { RugError } from "../engine/errors.ts";
import { inRepository, type RepositoryAccess } from "./github/repository.ts";

/** For a change that nobody asked for: refuses if the branch's latest pull request was closed unmerged. */
export async function refuseIfDeclined(
  { github, repository }: RepositoryAccess,
  branch: string,
): Promise<void> {
  const head = branch.includes(":") ? branch : `${repository.owner}:${branch}`;
  const { data } = await github.rest.pulls.list({ ...inRepository(repository), head, state: "all" });
  const [latest] = data;
  if (!latest || latest.merged_at || data.some(({ state }) => state === "open")) return;
  throw new RugError(
    `${latest.html_url} was closed, so an event does not propose it again. Reopen it to resume.`,
  );
}

import type { PullRequestLink } from "../edit-request.ts";
import { statusOf } from "./client.ts";
import { inRepository, type RepositoryAccess } from "./repository.ts";

export async function findOpenPullRequest(
  { github, repository }: RepositoryAccess,
  branch: string,
): Promise<{ link: PullRequestLink; body: string | null } | undefined> {
  const head = `${repository.owner}:${branch}`;
  const { data } = await github.rest.pulls.list({ ...inRepository(repository), head, state: "open" });
  const [pull] = data;
  return pull && { link: { number: pull.number, url: pull.html_url }, body: pull.body };
}

export async function openPullRequest(
  access: RepositoryAccess,
  head: string,
  base: string,
  content: { title: string; body: string; draft?: boolean },
): Promise<PullRequestLink> {
  try {
    const { data } = await access.github.rest.pulls.create({
      ...inRepository(access.repository),
      head,
      base,
      ...content,
    });
    return { number: data.number, url: data.html_url };
  } catch (error) {
    // Among other things, a 422 means that someone was quicker.
    const existing = statusOf(error) === 422 ? await findOpenPullRequest(access, head) : undefined;
    if (existing) return existing.link;
    // Or that the owner's plan has no drafts.
    if (statusOf(error) === 422 && content.draft)
      return openPullRequest(access, head, base, { ...content, draft: false });
    throw error;
  }
}

/** The title stays, since people adapt it to their conventions. */
export async function updatePullRequest(
  { github, repository }: RepositoryAccess,
  number: number,
  body: string,
): Promise<void> {
  await github.rest.pulls.update({ ...inRepository(repository), pull_number: number, body });
}

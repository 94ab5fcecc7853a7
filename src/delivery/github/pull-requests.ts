import { messageOf } from "../../engine/errors.ts";
import type { PullRequestLink } from "../edit-request.ts";
import { statusOf } from "./client.ts";
import { inRepository, type RepositoryAccess } from "./repository.ts";

/** The base or our branch changed after the push. Another attempt starts from where they are now. */
class BranchMovedError extends Error {}

const MOVED = /no commits between|no history in common|no common|"field":"(head|base)"/i;

interface OpenPullRequest {
  link: PullRequestLink;
  body: string | null;
  nodeId: string;
  isDraft?: boolean;
}

export async function findOpenPullRequest(
  { github, repository }: RepositoryAccess,
  branch: string,
): Promise<OpenPullRequest | undefined> {
  const head = `${repository.owner}:${branch}`;
  const { data } = await github.rest.pulls.list({ ...inRepository(repository), head, state: "open" });
  const [pull] = data;
  return (
    pull && {
      link: { number: pull.number, url: pull.html_url },
      body: pull.body,
      nodeId: pull.node_id,
      isDraft: pull.draft,
    }
  );
}

export async function openPullRequest(
  access: RepositoryAccess,
  head: string,
  base: string,
  content: { title: string; body: string; draft?: boolean; maintainer_can_modify?: boolean },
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
    if (statusOf(error) !== 422) throw error;
    // Among other things, it means that someone was quicker.
    const existing = await findOpenPullRequest(access, head);
    if (existing) return existing.link;
    const words = messageOf(error);
    if (MOVED.test(words))
      throw new BranchMovedError(`${base} or ${head} changed in the meantime. Ask again.`, { cause: error });
    if (words.includes("fork_collab") && content.maintainer_can_modify !== false)
      return openPullRequest(access, head, base, { ...content, maintainer_can_modify: false });
    // Or that the owner's plan has no drafts.
    if (content.draft) return openPullRequest(access, head, base, { ...content, draft: false });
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

/** Only GraphQL can. Where the owner's plan has no drafts, it answers 200 with `errors`, and nothing changes. */
export async function convertToDraft({ github }: RepositoryAccess, pull: OpenPullRequest): Promise<void> {
  if (pull.isDraft) return;
  const mutation =
    "mutation($id: ID!) { convertPullRequestToDraft(input: { pullRequestId: $id }) { clientMutationId } }";
  await github.graphql(mutation, { id: pull.nodeId }).catch((error: unknown) => {
    if (!(error instanceof Error && "errors" in error)) throw error;
  });
}

import type { Snapshot } from "../../delivery/git/types.ts";
import type { PostedCheck } from "../../delivery/github/annotated-check.ts";
import { inRepository, type RepositoryAccess } from "../../delivery/github/repository.ts";
import { type Block, code, link, type Markdown, md } from "../../delivery/markdown.ts";
import type { TargetRepository } from "../../delivery/target-repository.ts";
import type { CommandContext } from "../commands/command.ts";

export interface PullRequestHead {
  number: number;
  commit: string;
  branch: string;
  isFork: boolean;
  isOpen: boolean;
}

/** The commit that is reviewed or tested. */
export interface Subject {
  snapshot: Snapshot;
  /** What a fix would be opened against. A fork's pull request, or a closed one, has no such branch. */
  branch?: string;
  pullRequest?: PullRequestHead;
}

export async function headOf(
  { github, repository }: RepositoryAccess,
  number: number,
): Promise<PullRequestHead> {
  const { data } = await github.rest.pulls.get({ ...inRepository(repository), pull_number: number });
  // A deleted fork leaves no repository at all.
  const isFork = data.head.repo?.id !== repository.id;
  return { number, commit: data.head.sha, branch: data.head.ref, isFork, isOpen: data.state === "open" };
}

/** A fork's commit is fetched from this repository too, where `refs/pull/N/head` holds it. */
export async function pullRequestSubject(target: TargetRepository, head: PullRequestHead): Promise<Subject> {
  const snapshot = await target.remote.snapshot({ commit: head.commit });
  return { snapshot, branch: head.isOpen && !head.isFork ? head.branch : undefined, pullRequest: head };
}

/** The branch if one is named, or else the pull request, or else the default branch. */
export async function openSubject(
  target: TargetRepository,
  wanted: { branch?: string; pullRequest?: number },
): Promise<Subject> {
  if (wanted.branch === undefined && wanted.pullRequest !== undefined)
    return pullRequestSubject(target, await headOf(target.access, wanted.pullRequest));
  const branch = wanted.branch ?? target.access.repository.defaultBranch;
  return { snapshot: await target.clone(branch), branch };
}

export function commandSubject({ target, conversation }: CommandContext, branch?: string): Promise<Subject> {
  const { issue } = conversation;
  return openSubject(target, { branch, pullRequest: issue?.isPullRequest ? issue.number : undefined });
}

export function subjectName({ snapshot, branch = "", pullRequest }: Subject): Markdown {
  const name = pullRequest ? md`#${pullRequest.number}` : code(branch);
  return md`${name} (${snapshot.id.slice(0, 7)})`;
}

export function checkLink(posted: PostedCheck, label: string): Block {
  if ("refusal" in posted) return md`GitHub refused the check run: ${posted.refusal}`;
  return posted.url !== undefined && link(label, posted.url);
}

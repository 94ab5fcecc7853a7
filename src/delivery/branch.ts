import { createHash } from "node:crypto";
import type { ChangeSet } from "../engine/project/change-set.ts";
import type { CommitInfo, Identity } from "./git/types.ts";
import { type Pushed, pushCommit, wantsSignature } from "./push-commit.ts";
import type { TargetRepository } from "./target-repository.ts";

export interface BranchContent {
  branch: string;
  base: string;
  changes: ChangeSet;
  /** Ends in a trailer. */
  message: string;
  /** A handler chose the name, so the branch may be anyone's. */
  isNamed?: boolean;
}

export type BranchPush = (Pushed & { status: "created" | "replaced" | "unchanged" }) | { status: "taken" };

/** What a push has to know besides the change, and so can be asked while the Rug runs. */
export interface Outlook {
  /** Commit ids by branch name. Should one be out of date by the push, the lease refuses that. */
  tips: Map<string, string>;
  author: Identity;
  sign: boolean;
}

/** For a branch whose name starts with `prefix`. */
export async function lookAhead(target: TargetRepository, base: string, prefix: string): Promise<Outlook> {
  const [tips, author, sign] = await Promise.all([
    target.remote.branchTips(prefix),
    target.access.identity(),
    wantsSignature(target, base),
  ]);
  return { tips, author, sign };
}

/** Makes a branch hold one commit on top of its base, unless it has a commit that is not ours. */
export async function pushBranch(
  target: TargetRepository,
  content: BranchContent,
  outlook?: Outlook,
): Promise<BranchPush> {
  const { remote } = target;
  const { branch, changes, isNamed } = content;
  // A commit of ours is also the tip of the branch that it was merged into, or that was cut from it.
  const claim = isNamed ? `\nRug-Branch: ${branch}` : "";
  const message = content.message + claim;
  const [base, { tips, author, sign }] = await Promise.all([
    target.clone(content.base),
    outlook ?? lookAhead(target, content.base, branch),
  ]);
  const tipId = tips.get(branch);
  const tip = tipId === undefined ? undefined : await remote.readCommit(tipId);
  if (tip && !(isSealed(tip) && tip.message.includes(`${claim}\nRug-Seal: `))) return { status: "taken" };

  const draft = await remote.commit({ base, changes, message, author });
  if (tip?.treeId === draft.treeId && tip.parents[0] === base.id && (tip.isSigned || !sign))
    return { status: "unchanged", commit: tip.id };

  const commit = await remote.commit({ base, changes, message: sealed(draft, message), author });
  // The lease protects a commit that someone pushes while we work.
  const pushed = await pushCommit(target, commit, { branch, expected: tip?.id }, sign);
  return { status: tip ? "replaced" : "created", ...pushed };
}

/**
 * Amending or rebasing keeps a commit's author and trailers, so those cannot tell that it is still ours.
 * A hash of its parent, content and message can.
 */
function sealed({ parents, treeId }: CommitInfo, message: string): string {
  const seal = createHash("sha256")
    .update([...parents, treeId, message].join("\n"))
    .digest("hex");
  return `${message}\nRug-Seal: ${seal.slice(0, 16)}`;
}

export function isSealed(commit: CommitInfo): boolean {
  const message = commit.message.trimEnd();
  return message === sealed(commit, message.slice(0, message.lastIndexOf("\n")));
}

import type { Edit } from "../edit-request.ts";
import type { NewCommit } from "../git/types.ts";
import { commitMessage } from "../naming.ts";
import { pushCommit } from "../push-commit.ts";
import type { TargetRepository } from "../target-repository.ts";

async function rootCommit({ remote, access }: TargetRepository, edit: Edit): Promise<NewCommit> {
  const author = await access.identity();
  return remote.commit({ changes: edit.result.changes, message: commitMessage(edit), author });
}

/** The lease refuses the push if someone has made the branch in the meantime. */
export async function pushFirstCommit(target: TargetRepository, edit: Edit): Promise<void> {
  const branch = target.access.repository.defaultBranch;
  await pushCommit(target, await rootCommit(target, edit), { branch, expected: undefined }, false);
}

/** Whether an earlier attempt got as far as the push. */
export async function holdsFirstCommit(target: TargetRepository, edit: Edit): Promise<boolean> {
  const id = await target.remote.branchTip(target.access.repository.defaultBranch);
  const tip = id ? await target.remote.readCommit(id) : undefined;
  return tip?.parents.length === 0 && tip.treeId === (await rootCommit(target, edit)).treeId;
}

export async function isEmpty({ remote }: TargetRepository): Promise<boolean> {
  return (await remote.branchTips()).size === 0;
}

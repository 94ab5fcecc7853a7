import { isPassing } from "../engine/testing/report.ts";
import { testReportOf } from "../registry/test-report.ts";
import { pushBranch } from "./branch.ts";
import { deliverRug } from "./deliver-edit.ts";
import type { Edit, EditRequest, RunOutcome } from "./edit-request.ts";
import type { ChosenRug } from "./find-rug.ts";
import { commitMessage } from "./naming.ts";
import { pushCommit, wantsSignature } from "./push-commit.ts";
import type { TargetRepository } from "./target-repository.ts";

export interface Committed {
  status: "committed";
  edit: Edit;
  branch: string;
  commit: string;
}

/**
 * Delivers an edit without a pull request: to a branch of our own if the request names a head, and otherwise
 * on top of its base. `attempted` is the commit that an earlier attempt was about to push.
 */
export async function commitToBranch(
  target: TargetRepository,
  request: EditRequest,
  chosen: ChosenRug,
  attempted?: string,
): Promise<RunOutcome | Committed> {
  const { remote, access } = target;
  const base = request.base ?? access.repository.defaultBranch;
  const branch = request.proposal?.head ?? base;
  const outcome = await deliverRug(target, { ...request, preview: true }, chosen);
  const { edit } = outcome;
  const parent = await target.clone(base);
  if (branch === base && parent.id === attempted)
    return { status: "committed", edit, branch, commit: attempted };
  if (outcome.status !== "previewed") return outcome;
  const report = await testReportOf(edit.archive, target.services);
  if (!isPassing(report)) return { status: "tests-failed", edit, report };

  const content = { changes: edit.result.changes, message: commitMessage(edit) };
  if (branch !== base) {
    const push = await pushBranch(target, { ...content, branch, base, isNamed: true });
    if (push.status === "taken") return { status: "branch-taken", branch, edit, report };
    return { status: "committed", edit, branch, commit: push.commit };
  }
  // Not sealed, since the commits below it are other people's.
  const commit = await remote.commit({ ...content, base: parent, author: await access.identity() });
  const pushed = await pushCommit(
    target,
    commit,
    { branch, expected: parent.id },
    await wantsSignature(target, base),
  );
  return { status: "committed", edit, branch, commit: pushed.commit };
}

import { messageOf, RugError } from "../engine/errors.ts";
import type { TestReport } from "../engine/testing/report.ts";
import { type Outlook, pushBranch } from "./branch.ts";
import { refuseIfDeclined } from "./declined.ts";
import type { Delivery, Edit, ProposedEdit } from "./edit-request.ts";
import { hasCheckRun, postCheckRun } from "./github/check-runs.ts";
import { isRefusal } from "./github/client.ts";
import { applySettings } from "./github/pull-request-settings.ts";
import {
  convertToDraft,
  findOpenPullRequest,
  openPullRequest,
  updatePullRequest,
} from "./github/pull-requests.ts";
import { hasMarker, toPost } from "./markdown.ts";
import { branchName, commitMessage, namedBranch, titleOf } from "./naming.ts";
import { pullRequestBody } from "./pull-request-text.ts";
import type { TargetRepository } from "./target-repository.ts";
import { type ReportText, reportText } from "./test-report-text.ts";
import { recordPullRequest } from "./upkeep/recipe.ts";

/** Brings branch, pull request and check run in line with an edit. Each step does only what is missing. */
export async function proposeEdit(
  target: TargetRepository,
  edit: Edit,
  report: TestReport,
  outlook?: Outlook,
): Promise<Delivery> {
  const { access } = target;
  const { base } = edit;
  const config = await target.config();
  const { proposal, requester, refreshes } = edit.request;
  const branch = namedBranch(edit.request) ?? branchName(edit);
  if (proposal && !requester) await refuseIfDeclined(access, branch, target.services.pullRequests);
  const push = await pushBranch(
    target,
    {
      branch,
      base,
      changes: edit.result.changes,
      message: commitMessage(edit),
      isNamed: proposal?.head !== undefined,
    },
    outlook,
  );
  // A branch that we have only just created can have no open pull request.
  const existing = push.status === "created" ? undefined : await findOpenPullRequest(access, branch);
  if (push.status === "taken") return { status: "branch-taken", branch, pullRequest: existing?.link };
  if (refreshes && !existing) throw new RugError("It was closed in the meantime.");

  const text = reportText(edit, report);
  // The marker tells which commit the body describes, should we have stopped between the push and here.
  const content = { title: titleOf(edit), body: toPost(pullRequestBody(edit, text), push.commit) };
  const hasConflicts = Boolean(edit.update?.conflicts.length);
  const describe = async (): Promise<ProposedEdit> => {
    const settle = (number: number): Promise<string[]> =>
      applySettings(access, number, config, access.mayPostChecks ? undefined : edit.request.requester);
    const record = (number: number): Promise<void> =>
      recordPullRequest(target, edit, { number, branch, commit: push.commit });
    if (!existing) {
      const pullRequest = await openPullRequest(access, branch, base, {
        ...content,
        draft: hasConflicts || config.draft,
      });
      await record(pullRequest.number);
      return { status: "opened", pullRequest, settingRefusals: await settle(pullRequest.number) };
    }
    await record(existing.link.number);
    // Only for an attempt that stopped half way: people may have changed labels and reviewers since.
    const settingRefusals = edit.request.isRetry ? await settle(existing.link.number) : undefined;
    const isCurrent = push.status === "unchanged" && hasMarker(existing.body, push.commit);
    if (!isCurrent && hasConflicts) await convertToDraft(access, existing);
    if (!isCurrent) await updatePullRequest(access, existing.link.number, content.body);
    return { status: isCurrent ? "up-to-date" : "updated", pullRequest: existing.link, settingRefusals };
  };
  const steps = [describe(), reportOn(target, push.commit, text, push.status === "unchanged")] as const;
  // Neither may still be under way when a failure of the other has the job tried again.
  await Promise.allSettled(steps);
  const [proposed, checkRunRefusal] = await Promise.all(steps);
  const settingRefusals = [...(proposed.settingRefusals ?? []), ...(push.warning ? [push.warning] : [])];
  return { ...proposed, checkRunRefusal, settingRefusals };
}

/** The pull request holds the report too, so a refusal here is returned and does not undo the delivery. */
async function reportOn(
  { access }: TargetRepository,
  commit: string,
  { conclusion, title, body }: ReportText,
  mayExist: boolean,
): Promise<string | undefined> {
  try {
    const isNeeded = access.mayPostChecks && !(mayExist && (await hasCheckRun(access, commit)));
    if (isNeeded) await postCheckRun(access, commit, { conclusion, title, summary: toPost(body) });
    return undefined;
  } catch (error) {
    if (isRefusal(error)) return messageOf(error);
    throw error;
  }
}

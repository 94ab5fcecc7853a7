import { type Committed, commitToBranch } from "../../../delivery/commit-to-branch.ts";
import { deliverRug } from "../../../delivery/deliver-edit.ts";
import type { EditRequest } from "../../../delivery/edit-request.ts";
import { fullName, type Repository, type RepositoryAccess } from "../../../delivery/github/repository.ts";
import { code, type Markdown, md } from "../../../delivery/markdown.ts";
import { TargetRepository } from "../../../delivery/target-repository.ts";
import type { RugInfo } from "../../../engine/archive/archive.ts";
import type { Instruction } from "../../../engine/handlers/plan/plan.ts";
import { editReply } from "../../commands/edit-reply.ts";
import { subjects } from "../../events/depth.ts";
import type { StepContext, StepResult } from "../step.ts";
import { outcomeResult } from "./outcome.ts";

export async function edit(instruction: Instruction, step: StepContext): Promise<StepResult> {
  const { cause, home, reach, draft } = step;
  const access = await reach.accessTo(instruction.project ?? fullName(cause.repository), "write", {
    needsConsent: instruction.target?.kind === "branch",
  });
  const { repository } = access;
  const isHome = repository.id === cause.repository.id;
  const found = await home.find(step.scope, instruction.name, "editor");
  const chosen = { ...found, isOwn: found.isOwn && isHome };
  const request = requestFor(instruction, chosen.rug, repository, step);
  const target = recordingTarget(access, step);

  // Edits that name the same head add up.
  const base = request.base ?? repository.defaultBranch;
  const head = request.proposal?.head === base ? undefined : request.proposal?.head;
  const branch = `${repository.id}/${head}`;
  const earlier = step.earlier.findLast(({ pushed }) => pushed?.branch === branch)?.pushed;
  if (earlier) await target.pin(base, earlier.commit);

  const outcome =
    instruction.target?.kind === "branch"
      ? await commitToBranch(target, request, chosen, await draft.read())
      : await deliverRug(target, request, chosen);
  const result = outcomeResult(outcome, fullName(repository));
  const isOnHead = head && result.response?.isSuccess && outcome.edit.result.outcome === "changed";
  const commit = isOnHead ? await target.remote.branchTip(head) : undefined;
  const said = outcome.status === "committed" ? committedReply(outcome) : editReply(outcome);
  const reply = isHome ? said : md`In ${code(fullName(repository))}: ${said}`;
  return { ...result, reply: reply.source, pushed: commit ? { branch, commit } : undefined };
}

/** A new one for each step, so that it sees what the earlier steps have pushed. */
export function recordingTarget(
  access: RepositoryAccess,
  { services, cause, draft }: StepContext,
): TargetRepository {
  const target = new TargetRepository(access, services.delivery);
  target.beforePush = async (branch, commit) => {
    await draft.write(commit);
    for (const subject of [subjects.commit(commit), subjects.branch(branch)]) {
      await services.store.effects.record(access.repository.id, subject, cause.depth + 1);
    }
  };
  return target;
}

function committedReply({ edit, branch, commit }: Committed): Markdown {
  return md`${code(edit.rug.name)} committed ${commit} to ${code(branch)}.`;
}

/** What an edit and a generator have in common. */
export function requestFor(
  { name, parameters, target, commitMessage }: Instruction,
  rug: RugInfo,
  repository: Pick<Repository, "isPrivate">,
  { cause, scope, isRetry, runUrl }: StepContext,
): EditRequest {
  // With `parameters: this`, a handler passes all its fields.
  const declared = Object.entries(parameters).filter(([key]) =>
    rug.parameters.some(({ name }) => name === key),
  );
  const mayName = repository.isPrivate || !cause.repository.isPrivate;
  return {
    rug: name,
    parameters: Object.fromEntries(declared),
    base: target?.baseBranch,
    isRetry,
    requester: cause.requester,
    ...(mayName && { origin: cause.url, runUrl }),
    proposal: {
      handler: scope.handler,
      head: target?.headBranch,
      title: target?.title,
      body: target?.body,
      commitMessage,
    },
  };
}

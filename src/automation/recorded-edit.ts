import type { Catalog } from "../delivery/catalog.ts";
import { deliverEdit } from "../delivery/deliver-edit.ts";
import type { EditOutcome, EditRequest } from "../delivery/edit-request.ts";
import { fullName } from "../delivery/github/repository.ts";
import type { TargetRepository } from "../delivery/target-repository.ts";
import { maskParameters } from "../engine/operations/parameters.ts";
import type { RunEnd, Runs } from "../store/runs.ts";

/** Delivers an edit, and records it as a run. `key` names its cause, such as one command of one comment. */
export async function recordedEdit(
  { runs, catalog, target }: { runs: Runs; catalog: Catalog; target: TargetRepository },
  key: string,
  request: EditRequest,
): Promise<EditOutcome> {
  const { repository } = target.access;
  const id = await runs.start({
    key,
    repositoryId: repository.id,
    repositoryName: fullName(repository),
    requester: request.requester ?? "",
    request: { ...request, parameters: maskParameters(request.parameters) },
  });
  const outcome = await deliverEdit(catalog, target, request).catch(async (error: unknown) => {
    await runs.finish(id, { outcome: "interrupted", log: [] });
    throw error;
  });
  await runs.finish(id, endOf(outcome));
  return outcome;
}

function endOf(outcome: EditOutcome): RunEnd {
  if (outcome.status === "no-such-rug") return { outcome: outcome.status, log: [] };
  if (outcome.status === "refused") return { outcome: outcome.status, log: [outcome.reason] };
  const { log, reason, checks } = outcome.edit.result;
  return {
    outcome: outcome.status,
    log: reason ? [...log, reason] : log,
    report: "report" in outcome ? { ...outcome.report, checks } : undefined,
    link: "pullRequest" in outcome ? outcome.pullRequest?.url : undefined,
  };
}

import type { Catalog } from "../delivery/catalog.ts";
import { deliverEdit, type OnStep } from "../delivery/deliver-edit.ts";
import type { EditOutcome, EditRequest, Refusal } from "../delivery/edit-request.ts";
import { refusalIn } from "../delivery/faults.ts";
import type { Created } from "../delivery/generate/project.ts";
import { fullName, type Repository, webUrlOf } from "../delivery/github/repository.ts";
import type { TargetRepository } from "../delivery/target-repository.ts";
import { maskParameters } from "../engine/operations/parameters.ts";
import type { RunEnd, RunPlace, RunStart, Runs } from "../store/runs.ts";

interface Recorder {
  runs: Runs;
  /** Names the run's cause, such as one command of one comment. */
  key: string;
  publicUrl?: string;
}

/** Delivers an edit, and records it as a run. */
export function recordedEdit(
  { runs, catalog, target }: { runs: Runs; catalog: Catalog; target: TargetRepository },
  key: string,
  request: EditRequest,
): Promise<EditOutcome> {
  const recorder = { runs, key, publicUrl: target.services.publicUrl };
  return recordRun(recorder, placeOf(target.access.repository), request, (linked, onStep) =>
    deliverEdit(catalog, target, linked, onStep),
  );
}

/** `deliver` gets the request with the URL of the run's page. A refusal that it throws becomes the outcome. */
export async function recordRun<Request extends EditRequest, Outcome extends EditOutcome | Created>(
  { runs, key, publicUrl }: Recorder,
  place: RunPlace,
  request: Request,
  deliver: (request: Request, onStep: OnStep) => Promise<Outcome>,
): Promise<Outcome | Refusal> {
  const id = await runs.start(runStart(key, place, request));
  const runUrl = publicUrl && publicUrl + runPagePath(id);
  const outcome = await deliver({ ...request, runUrl }, (step) => runs.advance(id, step)).catch(
    async (error: unknown): Promise<Refusal> => {
      const reason = refusalIn(error);
      if (reason !== undefined) return { status: "refused", reason };
      await runs.finish(id, { outcome: "interrupted", log: [] });
      throw error;
    },
  );
  await runs.finish(id, endOf(outcome));
  return outcome;
}

export function runPagePath(id: string): string {
  return `/runs/${id}`;
}

export function placeOf(repository: Repository): RunPlace {
  return { repositoryId: repository.id, repositoryName: fullName(repository) };
}

export function runStart(key: string, place: RunPlace, request: EditRequest): RunStart {
  const masked = { ...request, parameters: maskParameters(request.parameters) };
  return { key, ...place, requester: request.requester ?? "", request: masked };
}

function endOf(outcome: EditOutcome | Created): RunEnd {
  if (outcome.status === "no-such-rug") return { outcome: outcome.status, log: [] };
  if (outcome.status === "refused") return { outcome: outcome.status, log: [outcome.reason] };
  const { log, reason, checks } = outcome.edit.result;
  const end = {
    outcome: outcome.status,
    log: reason ? [...log, reason] : log,
    report: "report" in outcome ? { ...outcome.report, checks } : undefined,
  };
  if (outcome.status === "created") {
    return { ...end, link: webUrlOf(outcome.repository), repositoryId: outcome.repository.id };
  }
  return { ...end, link: "pullRequest" in outcome ? outcome.pullRequest?.url : undefined };
}

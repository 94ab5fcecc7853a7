import type { RugInfo } from "../engine/archive/archive.ts";
import { isPassing } from "../engine/testing/report.ts";
import { testReportOf } from "../registry/test-report.ts";
import type { Catalog } from "./catalog.ts";
import type { EditOutcome, EditRequest, RunOutcome } from "./edit-request.ts";
import { isLasting } from "./faults.ts";
import { type ChosenRug, findRug } from "./find-rug.ts";
import { fingerprintOf } from "./fingerprint.ts";
import { isRefusal } from "./github/client.ts";
import { proposeEdit } from "./propose-edit.ts";
import { withoutSecrets } from "./secrets.ts";
import type { TargetRepository } from "./target-repository.ts";

/**
 * Takes a request as far towards a pull request as it can go. It rejects only on a fault that may pass,
 * such as GitHub being down, and is safe to call again after one, or after a crash.
 */
export async function deliverEdit(
  catalog: Catalog,
  target: TargetRepository,
  request: EditRequest,
): Promise<EditOutcome> {
  try {
    const [lookup] = await Promise.all([
      findRug(catalog, target, request.rug, "editor"),
      target.clone(baseOf(target, request)),
      // Fetched beside the clone, and a broken one is told before a preview rather than after it.
      target.config(),
    ]);
    if (lookup.status !== "found") return { status: "no-such-rug", miss: lookup };
    return await deliverRug(target, request, lookup);
  } catch (error) {
    if (isLasting(error)) return { status: "refused", reason: error.message };
    if (isRefusal(error)) return { status: "refused", reason: `GitHub refused: ${(error as Error).message}` };
    throw error;
  }
}

/** The same, for a caller that has found the Rug itself. A refusal is thrown. */
export async function deliverRug(
  target: TargetRepository,
  request: EditRequest,
  { archive, rug, isOwn, isStranger }: ChosenRug,
): Promise<RunOutcome> {
  const base = baseOf(target, request);
  const clone = await target.clone(base);
  const parameters = withDeclaredNames(request.parameters, rug);
  const result = await target.services.engine.edit({
    archive,
    name: rug.name,
    parameters,
    project: clone.source,
    check: !request.preview,
  });
  const edit = {
    archive,
    rug,
    isOwn,
    isStranger,
    base,
    request: { ...request, parameters },
    result: withoutSecrets(result, parameters),
  };
  if (result.outcome !== "changed") return { status: result.outcome, edit };
  if (request.preview || isStranger || request.confirmed !== undefined) {
    const fingerprint = fingerprintOf(clone.id, result.changes);
    if (request.preview || request.confirmed !== fingerprint)
      return { status: "previewed", edit, fingerprint };
  }

  const report = await testReportOf(archive, target.services);
  if (!isPassing(report)) return { status: "tests-failed", edit, report };
  return { ...(await proposeEdit(target, edit, report)), edit, report };
}

function baseOf({ access }: TargetRepository, request: EditRequest): string {
  return request.base ?? access.repository.defaultBranch;
}

/** People type names in any letter case. */
function withDeclaredNames(given: Record<string, string>, { parameters }: RugInfo): Record<string, string> {
  const declaredName = (typed: string): string => {
    if (parameters.some(({ name }) => name === typed)) return typed;
    const match = parameters.find(({ name }) => name.toLowerCase() === typed.toLowerCase());
    return match && !Object.hasOwn(given, match.name) ? match.name : typed;
  };
  return Object.fromEntries(Object.entries(given).map(([typed, value]) => [declaredName(typed), value]));
}

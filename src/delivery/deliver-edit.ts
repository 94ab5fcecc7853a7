import type { RugInfo } from "../engine/archive/archive.ts";
import { isPassing, type TestReport } from "../engine/testing/report.ts";
import { testReportOf } from "../registry/test-report.ts";
import type { RunStep } from "../store/runs.ts";
import { lookAhead } from "./branch.ts";
import type { Catalog } from "./catalog.ts";
import type { Edit, EditOutcome, EditRequest, RunOutcome, Undelivered } from "./edit-request.ts";
import { refusalIn } from "./faults.ts";
import { asGitWouldAdd } from "./file-rules/as-git-would-add.ts";
import { type ChosenRug, findRug } from "./find-rug.ts";
import { fingerprintOf } from "./fingerprint.ts";
import { branchPrefix, namedBranch } from "./naming.ts";
import { proposeEdit } from "./propose-edit.ts";
import { withoutSecrets } from "./secrets.ts";
import type { DeliveryServices, TargetRepository } from "./target-repository.ts";

/** Told as each step begins. */
export type OnStep = (step: RunStep) => Promise<void>;

/**
 * Takes a request as far towards a pull request as it can go. It rejects only on a fault that may pass,
 * such as GitHub being down, and is safe to call again after one, or after a crash.
 */
export async function deliverEdit(
  catalog: Catalog,
  target: TargetRepository,
  request: EditRequest,
  onStep?: OnStep,
): Promise<EditOutcome> {
  try {
    const [lookup] = await Promise.all([
      findRug(catalog, target, request.rug, "editor"),
      target.clone(baseOf(target, request)),
      // Fetched beside the clone, and a broken one is told before a preview rather than after it.
      target.config(),
    ]);
    if (lookup.status !== "found") return { status: "no-such-rug", miss: lookup };
    return await deliverRug(target, request, lookup, onStep);
  } catch (error) {
    const reason = refusalIn(error);
    if (reason === undefined) throw error;
    return { status: "refused", reason };
  }
}

/** The same, for a caller that has found the Rug itself. A refusal is thrown. */
export async function deliverRug(
  target: TargetRepository,
  request: EditRequest,
  { archive, rug, isOwn, isStranger }: ChosenRug,
  onStep?: OnStep,
): Promise<RunOutcome> {
  const base = baseOf(target, request);
  const clone = await target.clone(base);
  const parameters = withDeclaredNames(request.parameters, rug);
  const running = target.services.engine[rug.kind === "executor" ? "execute" : "edit"]({
    archive,
    name: rug.name,
    parameters,
    project: clone.source,
    check: !request.preview,
    moment: request.moment,
  });
  const prefix = namedBranch(request) ?? branchPrefix(rug.name);
  // A failure here matters only to a push, which then asks again.
  const looking = request.preview ? undefined : lookAhead(target, base, prefix).catch(() => undefined);
  const [run, outlook] = await Promise.all([running, looking]);
  const result = await asGitWouldAdd(run, clone.source);
  const edit = {
    archive,
    rug,
    isOwn,
    isStranger,
    base,
    request: { ...request, parameters },
    result: withoutSecrets(result, parameters),
  };
  return whenCleared(edit, clone.id, target.services, onStep, (report) =>
    proposeEdit(target, edit, report, outlook),
  );
}

/** Calls `deliver` if there is a change, it needs no confirmation or has it, and the archive's tests pass. */
export async function whenCleared<Delivered>(
  edit: Edit,
  baseCommit: string,
  services: DeliveryServices,
  onStep: OnStep | undefined,
  deliver: (report: TestReport) => Promise<Delivered>,
): Promise<Undelivered | (Delivered & { edit: Edit; report: TestReport })> {
  const { request, result } = edit;
  if (result.outcome !== "changed") return { status: result.outcome, edit };
  if (request.preview || edit.isStranger || request.confirmed !== undefined) {
    const fingerprint = fingerprintOf(baseCommit, result.changes);
    if (request.preview || request.confirmed !== fingerprint)
      return { status: "previewed", edit, fingerprint };
  }

  await onStep?.("testing");
  const report = await testReportOf(edit.archive, services);
  if (!isPassing(report)) return { status: "tests-failed", edit, report };
  await onStep?.("delivering");
  return { ...(await deliver(report)), edit, report };
}

function baseOf({ access }: TargetRepository, request: EditRequest): string {
  return request.base ?? access.repository.defaultBranch;
}

/** People type names in any letter case. */
export function withDeclaredNames(
  given: Record<string, string>,
  { parameters }: RugInfo,
): Record<string, string> {
  const declaredName = (typed: string): string => {
    if (parameters.some(({ name }) => name === typed)) return typed;
    const match = parameters.find(({ name }) => name.toLowerCase() === typed.toLowerCase());
    return match && !Object.hasOwn(given, match.name) ? match.name : typed;
  };
  return Object.fromEntries(Object.entries(given).map(([typed, value]) => [declaredName(typed), value]));
}

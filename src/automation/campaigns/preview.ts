// The first half of a campaign's work in one repository. The App and the CLI share it.
import { createHash } from "node:crypto";
import { deliverRug } from "../../delivery/deliver-edit.ts";
import type { EditRequest, RunOutcome } from "../../delivery/edit-request.ts";
import type { ChosenRug } from "../../delivery/find-rug.ts";
import { EmptyRepositoryError } from "../../delivery/git/errors.ts";
import { clip } from "../../delivery/markdown.ts";
import { branchName } from "../../delivery/naming.ts";
import { asSentence } from "../../delivery/pull-request-text.ts";
import { hideSecrets } from "../../delivery/secrets.ts";
import type { TargetRepository } from "../../delivery/target-repository.ts";
import type { RugInfo } from "../../engine/archive/archive.ts";
import type { Engine } from "../../engine/engine.ts";
import type { ExecutionResult } from "../../engine/operations/findings.ts";
import type { RunResult } from "../../engine/operations/result.ts";
import type { ChangeSet } from "../../engine/project/change-set.ts";
import { fileDiff } from "../../engine/project/diff.ts";
import { unseenFiles } from "../unseen-files.ts";
import { type Entry, failed, notApplicable } from "./entry.ts";

/** What is done in each repository. */
export interface Work {
  chosen: ChosenRug;
  request: EditRequest;
  /** The selector's. */
  path?: string;
}

export interface Previewed {
  entry: Entry;
  changes: ChangeSet;
}

/** Each repository's changed files are kept until it has its pull request. */
const MOST_MEGABYTES = 10;
const MOST_FINDINGS = 50;
const LONGEST_REASON = 2000;

export function runsInCampaigns({ kind }: RugInfo): boolean {
  return kind === "editor" || kind === "executor";
}

/** A run on no files at all, which tells of wrong parameters once rather than in every repository. */
export function trialRun(
  engine: Engine,
  { archive, rug }: Pick<ChosenRug, "archive" | "rug">,
  parameters: Record<string, string>,
): Promise<RunResult> {
  const request = {
    archive,
    name: rug.name,
    parameters,
    project: { name: "project", entries: [], read: async () => [] },
  };
  return rug.kind === "executor" ? engine.execute(request) : engine.edit(request);
}

/** Pushes nothing. A refusal is thrown. */
export async function previewIn(target: TargetRepository, work: Work): Promise<Previewed> {
  const { repository } = target.access;
  const mismatch = await mismatchIn(target, work);
  if (mismatch) return { entry: notApplicable(repository, mismatch), changes: [] };
  // A broken configuration is told now, and not after the confirmation.
  await target.config();
  const outcome = await deliverRug(target, { ...work.request, preview: true }, work.chosen);
  const { changes } = outcome.edit.result;
  const start: Entry = { repository, state: "previewing" };
  if (sizeOf(changes) <= MOST_MEGABYTES * 2 ** 20) return { entry: afterPreview(start, outcome), changes };
  const reason = `The changed files hold more than ${MOST_MEGABYTES} MB. Run the Rug in this repository alone.`;
  return { entry: failed(start, reason), changes: [] };
}

async function mismatchIn(target: TargetRepository, { path, request }: Work): Promise<string | undefined> {
  try {
    const { source } = await target.clone(request.base ?? target.access.repository.defaultBranch);
    const isMatch = !path || (await target.services.engine.query(source, path)).length > 0;
    return isMatch ? undefined : "The path expression finds nothing.";
  } catch (error) {
    if (error instanceof EmptyRepositoryError) return "The repository is empty.";
    throw error;
  }
}

function afterPreview(start: Entry, outcome: RunOutcome): Entry {
  const { edit } = outcome;
  const hide = (text: string): string => hideSecrets(text, edit.request.parameters);
  const { issues: raised = [], findings = [] } = edit.result as Partial<ExecutionResult>;
  const issues = raised.map(({ title, body }) => ({ title: hide(title), body: hide(body) }));
  const found = findings
    .slice(0, MOST_FINDINGS)
    .map(({ path, message }) => (path ? `${path}: ` : "") + message);
  const entry = { ...start, findings: found.map(hide) };
  if (outcome.status === "previewed") {
    const change = { fingerprint: outcome.fingerprint, digest: digestOf(edit.result.changes) };
    const unseen = unseenFiles(edit.result.changes).length;
    return { ...entry, state: "ready", branch: branchName(edit), preview: { change, unseen, issues } };
  }
  if (outcome.status === "no-change" && issues.length > 0)
    return { ...entry, state: "ready", preview: { issues } };
  return withoutChange(entry, edit.result);
}

/** For a run that changed nothing, for whichever reason. */
export function withoutChange(entry: Entry, result: RunResult): Entry {
  const reason = result.reason && clip(asSentence(result.reason), LONGEST_REASON);
  const { outcome } = result;
  if (outcome === "no-change" || outcome === "not-applicable") return { ...entry, state: outcome, reason };
  return failed(entry, reason ?? "The Rug failed.");
}

/** Covers all that a diff shows except its line numbers, which other people's commits shift. */
export function digestOf(changes: ChangeSet): string {
  const hash = createHash("sha256");
  for (const change of changes) {
    const { before, after } = change;
    const { isBinary, hunks } = fileDiff(change);
    const lines = hunks.map((hunk) => hunk.lines);
    hash.update(JSON.stringify([before?.path, before?.mode, after?.path, after?.mode, lines]));
    if (isBinary) for (const file of [before, after]) hash.update(file?.bytes ?? "");
  }
  return hash.digest("hex");
}

function sizeOf(changes: ChangeSet): number {
  return changes.reduce(
    (sum, { before, after }) => sum + (before?.bytes.length ?? 0) + (after?.bytes.length ?? 0),
    0,
  );
}

// The second half of a campaign's work in one repository. The App and the CLI share it.
import { createHash } from "node:crypto";
import { deliverRug, type OnStep } from "../../delivery/deliver-edit.ts";
import type { EditRequest, Refusal, RunOutcome } from "../../delivery/edit-request.ts";
import { inRepository, type RepositoryAccess } from "../../delivery/github/repository.ts";
import { blocks, clip, code, hasMarker, md, oneLine, toPost } from "../../delivery/markdown.ts";
import { qualifiedName } from "../../delivery/naming.ts";
import type { TargetRepository } from "../../delivery/target-repository.ts";
import type { RaisedIssue } from "../../engine/operations/findings.ts";
import { type Entry, failed, type Preview } from "./entry.ts";
import { digestOf, type Work, withoutChange } from "./preview.ts";

/** Wraps a delivery, for instance to record it as a run. */
export type Recording = (
  request: EditRequest,
  deliver: (request: EditRequest, onStep?: OnStep) => Promise<RunOutcome>,
) => Promise<RunOutcome | Refusal>;

const TITLE_LIMIT = 256;

/** Does what a queued entry's preview showed, and nothing else. Safe to repeat. A refusal may be thrown. */
export async function deliverTo(
  target: TargetRepository,
  work: Work,
  entry: Entry,
  record: Recording = (request, deliver) => deliver(request),
): Promise<Entry> {
  const { change, issues = [] } = entry.preview ?? {};
  let result: Entry = { ...entry, state: "issues-raised", reason: undefined };
  if (change) {
    const outcome = await record(work.request, (request, onStep) =>
      deliverChange(target, { ...work, request }, change, onStep),
    );
    result = afterDelivery(entry, outcome);
  }
  if (result.state === "open" || result.state === "issues-raised") await raise(target.access, work, issues);
  return result;
}

/** A campaign takes hours, and bases move. On a newer commit, the very same diff is still what was agreed. */
async function deliverChange(
  target: TargetRepository,
  { chosen, request }: Work,
  { fingerprint, digest }: NonNullable<Preview["change"]>,
  onStep?: OnStep,
): Promise<RunOutcome> {
  const deliver = (confirmed: string): Promise<RunOutcome> =>
    deliverRug(target, { ...request, confirmed }, chosen, onStep);
  const outcome = await deliver(fingerprint);
  const isSameDiff = outcome.status === "previewed" && digestOf(outcome.edit.result.changes) === digest;
  return isSameDiff ? deliver(outcome.fingerprint) : outcome;
}

function afterDelivery(entry: Entry, outcome: RunOutcome | Refusal): Entry {
  switch (outcome.status) {
    case "opened":
    case "updated":
    case "up-to-date":
      return { ...entry, state: "open", reason: undefined, pullRequest: outcome.pullRequest };
    case "refused":
      return failed(entry, outcome.reason);
    case "previewed": {
      const reason = "The change is no longer the one that was previewed. A retry previews it again.";
      return { ...failed(entry, reason), retryAs: "previewing" };
    }
    case "branch-taken":
      return failed(entry, `\`${outcome.branch}\` has a commit that Rug did not make, so it was left alone.`);
    case "tests-failed":
      return failed(entry, "The archive fails its own tests.");
    default:
      return withoutChange(entry, outcome.edit.result);
  }
}

/** Leaves out an issue that is open already. */
async function raise(
  { github, repository }: RepositoryAccess,
  { chosen, request }: Work,
  issues: readonly RaisedIssue[],
): Promise<void> {
  if (issues.length === 0) return;
  const place = inRepository(repository);
  const open = await github.paginate(github.rest.issues.listForRepo, { ...place, per_page: 100 });
  const asker = request.requester ? md`, which ${code(request.requester)} ran` : "";
  for (const { title, body } of issues) {
    const marker = createHash("sha256")
      .update(JSON.stringify([title, body]))
      .digest("hex");
    if (open.some((issue) => hasMarker(issue.body, marker))) continue;
    const paragraphs = body.split(/\n\s*\n/).map((text) => text !== "" && md`${text}`);
    const text = blocks(...paragraphs, md`Raised by ${code(qualifiedName(chosen))}${asker}.`);
    const content = { title: clip(oneLine(title), TITLE_LIMIT), body: toPost(text, marker) };
    open.push((await github.rest.issues.create({ ...place, ...content })).data);
  }
}

import { withDeclaredNames } from "../../delivery/deliver-edit.ts";
import type { ChosenRug } from "../../delivery/find-rug.ts";
import { type Attempt, type PostedCheck, postAnnotatedCheck } from "../../delivery/github/annotated-check.ts";
import { hideSecrets, reviewWithoutSecrets } from "../../delivery/secrets.ts";
import type { TargetRepository } from "../../delivery/target-repository.ts";
import { type Finding, type ReviewReport, SEVERITIES } from "../../engine/operations/findings.ts";
import type { Messages } from "../../store/messages.ts";
import { fixesOf, type OfferedFix, saveOffer } from "./fixes.ts";
import { type Review, reviewCheck } from "./review-text.ts";
import type { Subject } from "./subject.ts";

/** The caller has checked that the requester may write. */
export interface ReviewRequest extends Attempt {
  reviewer: ChosenRug;
  parameters: Record<string, string>;
  subject: Subject;
  /** Where a click on a Fix button is answered. */
  issueNumber?: number;
  /** The reviewer is in another repository's `.atomist`, whose editors cannot be named from this one. */
  isVisiting?: boolean;
}

/** Runs a reviewer and posts its check run, unless the parameters are wrong. Safe to repeat. */
export async function postReview(
  target: TargetRepository,
  messages: Messages,
  request: ReviewRequest,
): Promise<Review & { posted?: PostedCheck }> {
  const { reviewer, subject, issueNumber } = request;
  const parameters = withDeclaredNames(request.parameters, reviewer.rug);
  const report = worstFirst(
    await target.services.engine.review({
      archive: reviewer.archive,
      name: reviewer.rug.name,
      parameters,
      project: subject.snapshot.source,
    }),
  );
  const fixes = request.isVisiting ? [] : fixesOf(report.findings, reviewer);
  const review = {
    reviewer,
    subject,
    report: reviewWithoutSecrets(report),
    fixes: fixes.map((fix) => withoutSecrets(fix, report.parameters)),
  };
  if (report.outcome === "invalid-parameters") return review;

  const commit = subject.snapshot.id;
  const posted = await postAnnotatedCheck(target.access, commit, reviewCheck(review), request);
  if ("id" in posted && subject.branch !== undefined && fixes.length > 0) {
    const id = { repositoryId: target.access.repository.id, checkRunId: posted.id };
    await saveOffer(messages, id, { commit, base: subject.branch, issueNumber, url: posted.url, fixes });
  }
  return { ...review, posted };
}

/** What has to be left out should be what matters least. */
function worstFirst(report: ReviewReport): ReviewReport {
  const rank = ({ severity }: Finding): number => SEVERITIES.indexOf(severity);
  return { ...report, findings: report.findings.toSorted((a, b) => rank(b) - rank(a)) };
}

/** A reviewer may hand its secret to the editor under any name. */
function withoutSecrets(fix: OfferedFix, given: Record<string, string>): OfferedFix {
  const entries = Object.entries(fix.parameters).map(([name, value]) => [
    name,
    hideSecrets(value, given) === value ? value : `<${name}>`,
  ]);
  return { ...fix, parameters: Object.fromEntries(entries) };
}

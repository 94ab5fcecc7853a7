import { fullName } from "../../../delivery/github/repository.ts";
import { code, md } from "../../../delivery/markdown.ts";
import { TargetRepository } from "../../../delivery/target-repository.ts";
import type { Instruction } from "../../../engine/handlers/plan/plan.ts";
import { postReview } from "../../checks/review.ts";
import { reviewReply, verdictOn } from "../../checks/review-text.ts";
import { openSubject } from "../../checks/subject.ts";
import type { StepContext, StepResult } from "../step.ts";

/** The response is stored, and handed to a sandbox. */
const MOST_FINDINGS = 1_000;

export async function review(instruction: Instruction, step: StepContext): Promise<StepResult> {
  const { services, cause, home, reach, key, isRetry } = step;
  const access = await reach.accessTo(instruction.project ?? fullName(cause.repository), "write", {
    needsConsent: true,
  });
  reach.checkAudience(access.repository);
  const isHome = access.repository.id === cause.repository.id;
  const reviewer = await home.find(step.scope, instruction.name, "reviewer");
  // With `parameters: this`, a handler passes all its fields.
  const declared = Object.entries(instruction.parameters).filter(([given]) =>
    reviewer.rug.parameters.some(({ name }) => name === given),
  );
  // A new one, so that it sees what the earlier steps have pushed.
  const target = new TargetRepository(access, services.delivery);
  const subject = await openSubject(target, instruction);
  const done = await postReview(target, services.store.messages, {
    key,
    isRetry,
    reviewer,
    parameters: Object.fromEntries(declared),
    subject,
    isVisiting: reviewer.isOwn && !isHome,
  });

  const { outcome, findings, reason, problems = [], log } = done.report;
  const { url, refusal } = { url: undefined, refusal: undefined, ...done.posted };
  const repository = fullName(access.repository);
  const said = [reason, ...problems.map(({ message }) => message), refusal].filter(Boolean);
  const heading = `${reviewer.rug.name} on ${repository}: ${verdictOn(done.report).title}.`;
  const message = [heading, ...new Set(said)].join(" ");
  const commit = subject.snapshot.id;
  const body = JSON.stringify({
    outcome,
    repository,
    commit,
    url,
    findings: findings.slice(0, MOST_FINDINGS),
  });
  // Findings are what a review is for, so they do not fail the step.
  const isSuccess = (outcome === "reviewed" || outcome === "not-applicable") && refusal === undefined;
  const reply = isHome ? reviewReply(done) : md`In ${code(repository)}: ${reviewReply(done)}`;
  return { response: { isSuccess, message, body }, log: [...log, message], link: url, reply: reply.source };
}

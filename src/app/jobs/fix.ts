import { findOffer, fixBehind, type Offer, type OfferedFix } from "../../automation/checks/fixes.ts";
import { editReply } from "../../automation/commands/edit-reply.ts";
import { recordedEdit } from "../../automation/recorded-edit.ts";
import { postAnnotatedCheck } from "../../delivery/github/annotated-check.ts";
import { permissionOf, type Repository, type RepositoryAccess } from "../../delivery/github/repository.ts";
import { blocks, code, link, type Markdown, md, mention, toPost } from "../../delivery/markdown.ts";
import { TargetRepository } from "../../delivery/target-repository.ts";
import type { Job } from "../../store/job-queue.ts";
import { postReply, repliesIn } from "../comment-thread.ts";
import type { Services } from "../services.ts";
import type { JobKind } from "./job-kind.ts";

/** A click on a Fix button. */
export interface FixPayload {
  installationId: number;
  repository: Repository;
  checkRunId: number;
  identifier: string;
  login: string;
}

interface Click {
  access: RepositoryAccess;
  offer: Offer;
  fix: OfferedFix;
}

interface Answer {
  text: Markdown;
  hasPullRequest?: boolean;
}

/** Does what `/rug edit` would, had whoever clicked written the fix's command. */
export const fixJob: JobKind<FixPayload> = {
  name: "fix",

  run: (job, services) => answerClick(job, services, (click) => applyFix(job, services, click)),

  async giveUp(job, services) {
    await services.store.runs.giveUp(job.key);
    await answerClick(job, services, async () => ({
      text: md`Rug tried several times but could not finish this. Press it again later. Whoever runs this App will find the cause in its log, under ${code(job.key)}.`,
    }));
  },
};

async function applyFix(
  { key, attempt, payload: { login } }: Job<FixPayload>,
  { store, delivery, catalogFor }: Services,
  { access, offer, fix }: Click,
): Promise<Answer> {
  const permission = await permissionOf(access, login);
  if (permission !== "write")
    return { text: md`That needs write permission on this repository. Ask a maintainer to press it.` };
  const context = {
    runs: store.runs,
    catalog: catalogFor(access.repository, permission),
    target: new TargetRepository(access, delivery),
  };
  const outcome = await recordedEdit(context, key, {
    rug: fix.rug,
    parameters: fix.parameters,
    base: offer.base,
    isRetry: attempt > 1,
    requester: login,
    origin: offer.url,
  });
  const hasPullRequest = ["opened", "updated", "up-to-date"].includes(outcome.status);
  return { text: editReply(outcome), hasPullRequest };
}

/** Once, where the review was asked for. A plan's review has no such place, and gets a check run beside it. */
async function answerClick(
  { key, attempt, payload }: Job<FixPayload>,
  { store, installations, log }: Services,
  work: (click: Click) => Promise<Answer>,
): Promise<void> {
  const { installationId, repository, checkRunId, identifier, login } = payload;
  const offer = await findOffer(store.messages, { repositoryId: repository.id, checkRunId });
  const fix = offer && fixBehind(offer, identifier);
  if (!fix) return log.warn({ checkRunId }, "No fix is stored for this button");
  const access = await installations.accessTo(installationId, repository);
  const { issueNumber, url, commit } = offer;
  const isRetry = attempt > 1;
  if (isRetry && issueNumber && (await repliesIn(access, issueNumber)).has(key)) return;

  const { text, hasPullRequest } = await work({ access, offer, fix });
  const button = url ? link("the Fix button", url) : "the Fix button";
  const message = blocks(md`${mention(login)} pressed ${button} for ${code(fix.editor)}.`, text);
  if (issueNumber) return postReply(access, issueNumber, message, key);
  const check = {
    name: `Rug fix: ${fix.editor}`,
    conclusion: hasPullRequest ? "success" : "neutral",
    title: hasPullRequest ? "The fix is in a pull request" : "No pull request was opened",
    summary: toPost(message),
  } as const;
  const posted = await postAnnotatedCheck(access, commit, check, { key, isRetry });
  if ("refusal" in posted) log.warn(posted, "GitHub refused the check run");
}

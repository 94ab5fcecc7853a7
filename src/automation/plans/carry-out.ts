// A plan from its first step to its record as a run, and its report to whoever asked.

import { fullName } from "../../delivery/github/repository.ts";
import { blocks, code, link, type Markdown, md, restored } from "../../delivery/markdown.ts";
import { LimitError } from "../../engine/errors.ts";
import { maskParameters } from "../../engine/operations/parameters.ts";
import type { RunEnd } from "../../store/runs.ts";
import type { Outgoing } from "../messages/destination.ts";
import { runPagePath } from "../recorded-edit.ts";
import { Home } from "./home.ts";
import { type PlanRequest, planJob, type Scope } from "./request.ts";
import { PlanRun } from "./run.ts";
import type { PlanServices } from "./services.ts";
import { failure, SignInFirst, type StepResult } from "./step.ts";

export const FIRST_STEP = "0";

const WITHHELD = "This plan read a private repository, so what it had to say is not shown in a public one.";
const MOST_REPLIES = 20;

/** Runs a command or an action. It rejects only on a fault that may pass, and goes on from there when called again. */
export async function carryOut(
  services: PlanServices,
  home: Home,
  request: PlanRequest,
  isRetry: boolean,
): Promise<void> {
  const { cause, scope, instruction, isTyped } = request;
  if (await services.store.planSteps.isFinished(cause.key)) return;
  const run = new PlanRun(services, home, cause, isRetry);
  const say = (path: string, text: Markdown): Promise<void> => tell(run, scope, path, text);
  await recorded(run, instruction.name, instruction.parameters, async () => {
    try {
      await withinLimits(run, run.follow({ instruction }, { path: FIRST_STEP, depth: 0, scope, isTyped }));
    } catch (error) {
      if (!(error instanceof SignInFirst)) throw error;
      const signIns = (request.signIns ?? 0) + 1;
      const job = planJob({ ...request, signIns });
      const url = await services.users.signInUrl({ purpose: error.purpose, login: cause.requester, job });
      await say(`sign-in-${signIns}`, signInText(instruction.name, url));
      if (url) return "needs-sign-in";
      run.unhandled.push(failure("Signing in is not set up on this server."));
      return undefined;
    }
    const report = reportOf(run, request);
    if (report) await say("report", report);
    return undefined;
  });
}

export async function giveUpOn(
  services: PlanServices,
  { cause, scope, instruction }: PlanRequest,
): Promise<void> {
  await services.store.runs.giveUp(cause.key);
  const home = await Home.open(services, cause.installationId, cause.repository);
  const text = md`Rug tried several times but could not finish ${code(instruction.name)}. Whoever runs this App will find the cause in its log, under ${code(cause.key)}.`;
  await tell(new PlanRun(services, home, cause, true), scope, "given-up", text);
}

/** `work` returns an outcome only when the plan has paused. */
export async function recorded(
  run: PlanRun,
  name: string,
  parameters: Record<string, string>,
  work: () => Promise<string | undefined>,
): Promise<void> {
  const { runs, planSteps } = run.services.store;
  const { key, repository, requester = "", url: origin } = run.cause;
  const request = { rug: name, parameters: maskParameters(parameters), requester, origin };
  const place = { repositoryId: repository.id, repositoryName: fullName(repository) };
  const id = await runs.start({ key, ...place, requester, request });
  const { publicUrl } = run.services.settings;
  run.runUrl = publicUrl && publicUrl + runPagePath(id);
  const pause = await work().catch(async (error: unknown) => {
    await runs.finish(id, endOf(run, "interrupted"));
    throw error;
  });
  await runs.finish(id, endOf(run, pause ?? (run.unhandled.some(isFailure) ? "plan-failed" : "plan-done")));
  if (!pause) await planSteps.finish(key);
}

export async function withinLimits(run: PlanRun, walk: Promise<void>): Promise<void> {
  try {
    await walk;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const stop = failure(error.message);
    run.results.push(stop);
    run.unhandled.push(stop);
  }
}

function isFailure({ response }: StepResult): boolean {
  return response?.isSuccess === false;
}

function endOf({ reach, cause, results }: PlanRun, outcome: string): RunEnd {
  // Whoever can read the repository can read its runs.
  if (!reach.mayTell(cause.repository)) return { outcome, log: [WITHHELD] };
  return {
    outcome,
    log: results.flatMap(({ log }) => log),
    link: results.findLast(({ link }) => link)?.link,
  };
}

/** Undefined when the handler has said all that there is to say, or a ticked box does. */
function reportOf(run: PlanRun, { cause, instruction, isTyped }: PlanRequest): Markdown | undefined {
  if (!run.reach.mayTell(cause.repository)) return md`${WITHHELD}`;
  const replies = run.unhandled.flatMap(({ reply, response }) => {
    if (reply) return restored(reply);
    return response?.isSuccess === false ? md`${response.message ?? "A step failed."}` : [];
  });
  const rest = replies.length - MOST_REPLIES;
  if (replies.length > 0)
    return blocks(...replies.slice(0, MOST_REPLIES), rest > 0 && md`… and ${rest} more.`);
  if (!isTyped || run.results.some(({ hasAnswered }) => hasAnswered)) return undefined;
  const made = run.results.findLast((result) => result.link)?.link;
  return md`${code(instruction.name)} is done.${made ? md` ${link("See the result", made)}.` : ""}`;
}

function signInText(name: string, url: string | undefined): Markdown {
  const why = md`${code(name)} has to act as you`;
  if (url) return md`${why}. ${link("Sign in with GitHub", url)}, and it will go on.`;
  return md`${why}, but signing in is not set up. Whoever runs this App must set \`RUG_PUBLIC_URL\`, \`GITHUB_CLIENT_ID\` and \`GITHUB_CLIENT_SECRET\`.`;
}

async function tell(run: PlanRun, scope: Scope, path: string, { source: text }: Markdown): Promise<void> {
  const message: Outgoing = {
    kind: "response",
    contentType: "report",
    text,
    users: [],
    channels: [],
    actions: [],
  };
  await run.send(message, { path, depth: 0, scope });
}

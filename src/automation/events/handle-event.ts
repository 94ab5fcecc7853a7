import { archiveName } from "../../engine/archive/archive.ts";
import { mayMatch } from "../../engine/handlers/event-expression.ts";
import type { GraphNode } from "../../engine/handlers/graph/graph-node.ts";
import { settingFor } from "../../engine/limits.ts";
import type { Job } from "../../store/job-queue.ts";
import { eventsIn } from "../graph/webhooks.ts";
import { threadAt } from "../messages/github/thread.ts";
import { FIRST_STEP, recorded, withinLimits } from "../plans/carry-out.ts";
import { graphFor, surroundings } from "../plans/handler-input.ts";
import { Home } from "../plans/home.ts";
import { planned } from "../plans/instructions/handlers.ts";
import type { Cause } from "../plans/request.ts";
import { PlanRun } from "../plans/run.ts";
import type { PlanServices } from "../plans/services.ts";
import { type HandlerInForce, handlersInForce } from "../plans/settings.ts";
import { failure } from "../plans/step.ts";
import { forgetOwnerDefaults, type GitHubEvent, isWanted, movesDefaultBranch } from "./admit.ts";
import { depthOf } from "./depth.ts";
import { currentIndex } from "./handler-index.ts";
import { factsIn, issueIn, pageOf } from "./payload.ts";

/** Runs each handler that wants a webhook. If one meets a fault that may pass, the others finish first. */
export async function handleEvent(services: PlanServices, job: Job<GitHubEvent>): Promise<void> {
  const event = job.payload;
  const { installationId, repository } = event;
  const isPushedTo = movesDefaultBranch(event);
  if (isPushedTo) await forgetOwnerDefaults(services, event);
  const home = await Home.open(services, installationId, repository);
  const index = await currentIndex(services, installationId, repository, { home, isPushedTo });
  if (!isWanted(services, index, event)) return;

  const cause = await causeOf(services, home, job);
  const runFor = (key: string): PlanRun => new PlanRun(services, home, { ...cause, key }, job.attempt > 1);
  const chat = await services.chatFor?.(cause);
  const nodesFor = (run: PlanRun): GraphNode[] => eventsIn(graphFor(run, chat), event.name, event.payload);
  const nodes = nodesFor(runFor(job.key));
  const faults: unknown[] = [];
  for (const handler of handlersInForce(
    await home.available(),
    await home.target.config(),
    "event-handler",
  )) {
    for (const [position, node] of nodes.entries()) {
      if (!mayMatch(handler.rug, node)) continue;
      // Each run has a graph of its own, so that its reach knows what this handler has read.
      const run = runFor(
        `${job.key}.${archiveName(handler.archive.manifest)}:${handler.rug.name}.${position}`,
      );
      await fire(run, handler, nodesFor(run)[position] as GraphNode).catch((error: unknown) =>
        faults.push(error),
      );
    }
  }
  if (faults.length > 0) throw faults[0];
}

async function causeOf({ store }: PlanServices, home: Home, job: Job<GitHubEvent>): Promise<Cause> {
  const { installationId, repository, payload } = job.payload;
  const facts = factsIn(payload);
  const issue = issueIn(facts, repository.id);
  // Stored, since this job's own changes would make a second attempt count deeper.
  const depth =
    (await store.planSteps.find<number>(job.key, "depth")) ??
    (await depthOf(store.effects, home.target.access, facts));
  await store.planSteps.save(job.key, "depth", depth);
  const thread = issue === undefined ? undefined : threadAt(installationId, repository, issue);
  return { key: job.key, installationId, repository, url: pageOf(facts), thread, depth };
}

async function fire(run: PlanRun, handler: HandlerInForce, event: GraphNode): Promise<void> {
  const { archive, rug, parameters, scope } = handler;
  const { services, cause } = run;
  const { engine } = services.delivery;
  if (await services.store.planSteps.isFinished(cause.key)) return;
  const position = { path: FIRST_STEP, depth: 0, scope };
  const first = await run.step(position, async (step) => {
    const request = { ...(await surroundings(step)), archive, name: rug.name, parameters, event };
    const result = await engine.handleEvent(request);
    if (result.outcome === "no-match") return { log: [] };
    const { eventDepth } = engine.limits;
    if (cause.depth <= eventDepth) return planned(result, scope, parameters);
    return failure(
      `The plan was not carried out: this event follows from ${cause.depth} of Rug's own changes in a row, ` +
        `and the limit is ${eventDepth} (${settingFor("eventDepth")}). Narrow the handler's expression.`,
    );
  });
  // An expression that did not match makes no run.
  if (!first.next && !first.response) return;
  await recorded(run, rug.name, parameters, async () => {
    await withinLimits(run, run.goOn(first, position));
    return undefined;
  });
}

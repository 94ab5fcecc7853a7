import { DEFAULTS_REPOSITORY, type Repository } from "../../delivery/github/repository.ts";
import { mayMatch } from "../../engine/handlers/event-expression.ts";
import { Graph } from "../graph/graph.ts";
import { eventsIn } from "../graph/webhooks.ts";
import type { PlanServices } from "../plans/services.ts";
import type { HandlerIndex } from "./handler-index.ts";
import { factsIn } from "./payload.ts";

/** A webhook, as plain data. */
export interface GitHubEvent {
  name: string;
  installationId: number;
  repository: Repository;
  payload: unknown;
}

/** Whether a webhook needs a job. This asks only the database, since GitHub is waiting for its answer. */
export async function admit(services: PlanServices, event: GitHubEvent): Promise<boolean> {
  const { handlerIndexes } = services.store;
  const { id } = event.repository;
  const index = await handlerIndexes.find<HandlerIndex>(id);
  if (!movesDefaultBranch(event))
    return !index || index.isInDoubt === true || isWanted(services, index, event);
  // Until the job has looked, no later event may be dismissed.
  if (index) await handlerIndexes.amend(id, index, { ...index, isInDoubt: true });
  await forgetOwnerDefaults(services, event);
  return true;
}

export function movesDefaultBranch({ name, repository, payload }: GitHubEvent): boolean {
  return name === "push" && factsIn(payload).ref === `refs/heads/${repository.defaultBranch}`;
}

/** For a push to a default branch. */
export async function forgetOwnerDefaults(services: PlanServices, event: GitHubEvent): Promise<void> {
  if (event.repository.name !== DEFAULTS_REPOSITORY) return;
  services.installations.forgetDefaults(event.installationId);
  await services.store.handlerIndexes.forgetAllOf(event.repository.ownerId);
}

export function isWanted(
  { settings, installations }: PlanServices,
  { handlers }: HandlerIndex,
  { name, repository, payload }: GitHubEvent,
): boolean {
  if (handlers.length === 0) return false;
  const get = (): Promise<never> => Promise.reject(new Error("The prefilter must make no request"));
  const graph = new Graph({ repository, webUrl: settings.github.webUrl, appId: installations.appId, get });
  return eventsIn(graph, name, payload).some((node) => handlers.some((rug) => mayMatch(rug, node)));
}

import type { Probot } from "probot";
import { admit, type GitHubEvent } from "../automation/events/admit.ts";
import { WEBHOOK_EVENTS } from "../automation/graph/webhooks.ts";
import type { SentMessage } from "../automation/messages/deliver.ts";
import { commentReference } from "../automation/messages/github/thread.ts";
import { queueOf } from "../automation/plans/request.ts";
import { toRepository } from "../delivery/github/repository.ts";
import type { NewJob } from "../store/job-queue.ts";
import { type ClickPayload, clickJob } from "./jobs/click.ts";
import { eventJob } from "./jobs/plans.ts";
import type { Services } from "./services.ts";

interface RepositoryEvent {
  installation?: { id: number };
  repository?: Parameters<typeof toRepository>[0];
}

/** Stores a job for each webhook that a handler may want, and for each click on an action. */
export function listenForHandlers(probot: Probot, services: Services): void {
  const { store, log } = services;
  const add = async (job: NewJob): Promise<void> => {
    log.info({ delivery: job.key }, (await store.jobs.add(job)) ? "Job stored" : "Delivery seen before");
  };

  probot.onAny(async ({ id, name, payload }) => {
    const { installation, repository } = payload as RepositoryEvent;
    if (!(WEBHOOK_EVENTS.includes(name) && installation && repository)) return;
    const event: GitHubEvent = {
      name,
      installationId: installation.id,
      repository: toRepository(repository),
      payload,
    };
    if (!(await admit(services, event))) return;
    await add({ kind: eventJob.name, key: `${id}/event`, ...queueOf(event), payload: event });
  });

  probot.on("issue_comment.edited", async ({ id, payload: { comment, changes, sender } }) => {
    if (comment.user?.type !== "Bot" || sender.type === "Bot" || !changes.body) return;
    const reference = commentReference(comment.id);
    const [sent]: SentMessage[] = await store.messages.find("reference", reference);
    if (!sent?.content.post.choices.length) return;
    const { html_url: url, body: after } = comment;
    const payload: ClickPayload = { reference, login: sender.login, url, before: changes.body.from, after };
    await add({
      kind: clickJob.name,
      key: `${id}/click`,
      ...queueOf(sent.content.cause),
      payload,
    });
  });
}

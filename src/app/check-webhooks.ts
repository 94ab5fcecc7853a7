import type { Probot } from "probot";
import { toRepository } from "../delivery/github/repository.ts";
import { type FixPayload, fixJob } from "./jobs/fix.ts";
import { type ScenariosPayload, scenariosJob } from "./jobs/scenarios.ts";
import type { Services } from "./services.ts";

/** Stores a job for each new commit of a pull request, and for each click on a Fix button. */
export function listenForChecks(probot: Probot, { store }: Services): void {
  probot.on(
    ["pull_request.opened", "pull_request.reopened", "pull_request.synchronize"],
    async ({ id, payload: { pull_request, repository, installation } }) => {
      if (!installation) return;
      const { number, head, base } = pull_request;
      const isFork = head.repo?.id !== repository.id;
      const payload: ScenariosPayload = {
        installationId: installation.id,
        repository: toRepository(repository),
        number,
        commit: head.sha,
        trustedCommit: isFork ? base.sha : head.sha,
      };
      await store.jobs.add({
        kind: scenariosJob.name,
        key: `${id}.scenarios`,
        // A line of its own, or anyone's slow scenarios would hold up the maintainers' commands.
        serialKey: `scenarios/${repository.id}`,
        installationId: installation.id,
        priority: isFork ? "bulk" : undefined,
        payload,
      });
    },
  );

  probot.on("check_run.requested_action", async ({ id, payload: event }) => {
    const { check_run, requested_action, repository, installation, sender } = event;
    if (!(installation && requested_action?.identifier)) return;
    const payload: FixPayload = {
      installationId: installation.id,
      repository: toRepository(repository),
      checkRunId: Number(check_run.id),
      identifier: requested_action.identifier,
      login: sender.login,
    };
    await store.jobs.add({
      kind: fixJob.name,
      key: id,
      serialKey: `repository/${repository.id}`,
      installationId: installation.id,
      payload,
    });
  });
}

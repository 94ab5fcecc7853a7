import type { Probot } from "probot";
import { DEFAULTS_REPOSITORY, toRepository } from "../delivery/github/repository.ts";
import { toVersion } from "../registry/versions.ts";
import { type TagPayload, tagJob } from "./jobs/tag.ts";
import type { Services } from "./services.ts";

/** What the registry and the configuration need to know of pushes. */
export function listenToPushes(probot: Probot, { store, installations }: Services): void {
  probot.on("push", async ({ id, payload: { ref, head_commit, repository, installation, sender } }) => {
    const { owner } = repository;
    if (!(installation && owner)) return;
    if (repository.name === DEFAULTS_REPOSITORY) installations.forgetDefaults(installation.id);
    const version = toVersion(/^refs\/tags\/(.+)$/.exec(ref)?.[1] ?? "");
    // A deleted tag has no commit. For an annotated one, `after` would name the tag itself.
    if (!(version && head_commit)) return;
    const payload: TagPayload = {
      installationId: installation.id,
      repository: toRepository({ ...repository, owner }),
      version,
      commit: head_commit.id,
      pusher: sender?.login,
    };
    // The delivery's own id is left to the job that runs its handlers.
    await store.jobs.add({
      kind: tagJob.name,
      key: `${id}.tag`,
      serialKey: `repository/${repository.id}`,
      installationId: installation.id,
      payload,
    });
  });
}

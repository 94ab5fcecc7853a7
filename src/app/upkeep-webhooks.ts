import type { Probot } from "probot";
import { toRepository } from "../delivery/github/repository.ts";
import { type UpkeepPayload, upkeepJob } from "./jobs/upkeep.ts";
import type { Services } from "./services.ts";

/** A webhook only says which pull request to look at, so their order does not matter. */
export function listenForUpkeep(probot: Probot, { store }: Services): void {
  const add = (delivery: string, payload: UpkeepPayload): Promise<boolean> =>
    store.jobs.add({
      kind: upkeepJob.name,
      key: `${delivery}/upkeep/${payload.number}`,
      serialKey: `repository/${payload.repository.id}`,
      installationId: payload.installationId,
      payload,
    });

  probot.on("push", async ({ id, payload: { ref, deleted, repository, installation } }) => {
    const { owner } = repository;
    const branch = /^refs\/heads\/(.+)$/.exec(ref)?.[1];
    if (!(installation && owner && branch) || deleted) return;
    const place = { installationId: installation.id, repository: toRepository({ ...repository, owner }) };
    for (const number of await store.pullRequests.openAgainst(place.repository.id, branch)) {
      await add(id, { ...place, number });
    }
  });

  // `opened` too, since the base may have moved while the editor ran.
  probot.on(
    ["pull_request.opened", "pull_request.reopened", "pull_request.closed", "pull_request.edited"],
    async ({ id, payload }) => {
      const { installation, pull_request: pull } = payload;
      if (!installation || (payload.action === "edited" && !payload.changes.base)) return;
      const { number } = pull;
      const repository = toRepository(payload.repository);
      // The webhook can overtake the record.
      const mayBeOurs = pull.user?.type === "Bot" && pull.head.ref.startsWith("rug/");
      if (mayBeOurs || (await store.pullRequests.find({ repositoryId: repository.id, number }))) {
        await add(id, { installationId: installation.id, repository, number });
      }
    },
  );
}

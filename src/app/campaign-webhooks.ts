import type { Probot } from "probot";
import { entryJob } from "../automation/campaigns/schedule.ts";
import type { Services } from "./services.ts";

interface Event {
  id: string;
  payload: { repository: { id: number }; installation?: { id: number } };
}

/** Has a campaign look again at a pull request of its own, when something has happened to it. */
export function listenForCampaigns(probot: Probot, { store }: Services): void {
  const lookAgain = async ({ id: cause, payload }: Event, branches: string[]): Promise<void> => {
    const { repository, installation } = payload;
    if (!installation) return;
    for (const id of await store.campaignEntries.campaignsWith(repository.id, branches))
      await store.jobs.add(entryJob("track", { id, installationId: installation.id }, repository.id, cause));
  };
  probot.on(["pull_request.closed", "pull_request.reopened", "pull_request.synchronize"], (event) =>
    lookAgain(event, [event.payload.pull_request.head.ref]),
  );
  probot.on("check_suite.completed", (event) =>
    lookAgain(event, [event.payload.check_suite.head_branch ?? ""]),
  );
  probot.on("status", (event) => {
    const { state, branches } = event.payload;
    return lookAgain(event, state === "pending" ? [] : branches.map(({ name }) => name));
  });
}

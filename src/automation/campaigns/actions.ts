import { RugError } from "../../engine/errors.ts";
import type { EntryState } from "../../store/campaign-entries.ts";
import { type Campaign, type CampaignServices, entriesOf } from "./campaign.ts";
import type { Entry } from "./entry.ts";
import { dispatchJob, entryJob } from "./schedule.ts";

export interface Action {
  name: string;
  /** On its button. */
  label: string;
  /** What we say once it is under way. */
  done: string;
  /** What we say when it is not open. */
  refusal: string;
  isOpen(campaign: Campaign, has: (...states: EntryState[]) => boolean): boolean;
  /** Safe to repeat. */
  apply(services: CampaignServices, campaign: Campaign): Promise<void>;
}

/** Should we die between an action and its job, this one makes up for it. */
const SAFETY_DELAY = 60_000;

export const ACTIONS: readonly Action[] = [
  {
    name: "confirm",
    label: "Open the pull requests",
    done: "Confirmed. The pull requests open as fast as GitHub allows.",
    refusal: "There is no finished preview to confirm, or the campaign is paused or closed.",
    isOpen: ({ status }, has) => status === "active" && has("ready") && !has("previewing"),
    async apply({ store }, { id }) {
      await store.campaigns.move(id, ["active"], "active");
      await store.campaignEntries.queueReady(id);
    },
  },
  {
    name: "pause",
    label: "Pause",
    done: "Paused. What has begun in a repository still finishes.",
    refusal: "Nothing is under way, so there is nothing to pause.",
    isOpen: ({ status }, has) => status === "active" && has("previewing", "queued"),
    apply: ({ store }, { id }) => store.campaigns.move(id, ["active"], "paused"),
  },
  {
    name: "resume",
    label: "Resume",
    done: "Resumed.",
    refusal: "The campaign is not paused.",
    isOpen: ({ status }) => status === "paused",
    apply: ({ store }, { id }) => store.campaigns.move(id, ["paused"], "active"),
  },
  {
    name: "retry",
    label: "Retry the failed",
    done: "Trying the failed again. A new preview needs a new confirmation.",
    refusal: "Nothing has failed.",
    isOpen: ({ status }, has) => status === "unlisted" || has("failed"),
    async apply({ store }, { id, status }) {
      await store.campaigns.move(id, [status], status === "unlisted" ? "selecting" : status);
      await store.campaignEntries.restartFailed(id);
    },
  },
  {
    name: "check",
    label: "Check again",
    done: "Asking GitHub about each pull request.",
    refusal: "There is no pull request to ask about.",
    isOpen: (_, has) => has("open", "checks-failing", "closed"),
    async apply(services, campaign) {
      const { id, status, round } = campaign;
      await services.store.campaigns.move(id, [status], status);
      for (const { repository, pullRequest } of await entriesOf(services, id))
        if (pullRequest)
          await services.store.jobs.add(entryJob("track", campaign, repository.id, String(round)));
    },
  },
  {
    name: "close",
    label: "Close all",
    done: "Closing every pull request that is open. No more will be opened.",
    refusal: "Nothing is left to close.",
    isOpen: ({ status }, has) =>
      status === "selecting" ||
      has("open", "checks-failing") ||
      (status !== "closed" && has("previewing", "ready", "queued", "failed")),
    async apply({ store }, { id }) {
      await store.campaigns.move(id, ["selecting", "unlisted", "active", "paused", "closed"], "closed");
      // A failed attempt may have left a pull request behind.
      await store.campaignEntries.restartFailed(id);
    },
  },
];

export function openActions(campaign: Campaign, entries: readonly Entry[]): Action[] {
  const has = (...states: EntryState[]): boolean => entries.some(({ state }) => states.includes(state));
  return ACTIONS.filter((action) => action.isOpen(campaign, has));
}

/** The caller has checked who is asking. An action that is not open is refused with a `RugError`. */
export async function act(services: CampaignServices, campaign: Campaign, action: Action): Promise<void> {
  const { store, clock } = services;
  if (!openActions(campaign, await entriesOf(services, campaign.id)).includes(action))
    throw new RugError(action.refusal);
  const cause = `${action.name}-${campaign.round}`;
  await store.jobs.add({ ...dispatchJob(campaign, `${cause}-late`), startAt: clock.now() + SAFETY_DELAY });
  await action.apply(services, campaign);
  await store.jobs.add(dispatchJob(campaign, cause));
}

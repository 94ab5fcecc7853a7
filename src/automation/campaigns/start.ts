import { RugError } from "../../engine/errors.ts";
import type { NewCampaign } from "../../store/campaigns.ts";
import type { Campaign, CampaignOrder, CampaignServices } from "./campaign.ts";
import { dispatchJob } from "./schedule.ts";

/** A preview clones every repository that is selected. */
const MOST_IN_AN_HOUR = 20;

/** Begins the preview. Safe to repeat with the same key. */
export async function startCampaign(
  { store }: CampaignServices,
  asked: NewCampaign<CampaignOrder>,
): Promise<Campaign> {
  const wait = await store.rateLimits.take(`campaign/${asked.requester}`, MOST_IN_AN_HOUR, 3_600_000);
  if (wait) {
    throw new RugError(
      `One person can start ${MOST_IN_AN_HOUR} campaigns in an hour. Try again in ${Math.ceil(wait / 60)} min.`,
    );
  }
  const campaign = await store.campaigns.add(asked);
  await store.jobs.add(dispatchJob(campaign, "start"));
  return campaign;
}

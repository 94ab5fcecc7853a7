import type { EntryState } from "../../store/campaign-entries.ts";
import { type Campaign, type CampaignServices, entriesOf, findCampaign } from "./campaign.ts";
import type { Entry } from "./entry.ts";
import { repositoriesOfInstallation } from "./listing.ts";
import { entryJob, scheduleReport } from "./schedule.ts";
import { isSelected } from "./selector.ts";

const UNDER_WAY: EntryState[] = ["previewing", "queued"];
const UNCLOSED: EntryState[] = [...UNDER_WAY, "ready", "open", "checks-failing"];

/** The states in which a repository waits for us. */
export function statesWithWork({ status }: Campaign): EntryState[] {
  if (status === "closed") return UNCLOSED;
  return status === "active" ? UNDER_WAY : [];
}

/** Stores one job for each repository in which there is something to do. */
export async function dispatch(services: CampaignServices, id: string, cause: string): Promise<void> {
  let campaign = await findCampaign(services, id);
  if (campaign?.status === "selecting") {
    await select(services, campaign);
    campaign = await findCampaign(services, id);
  }
  if (!campaign) return;
  const states = statesWithWork(campaign);
  const waiting = (await entriesOf(services, id)).filter(({ state }) => states.includes(state));
  for (const { repository } of waiting)
    await services.store.jobs.add(entryJob("advance", campaign, repository.id, String(campaign.round)));
  await scheduleReport(services, campaign, cause);
}

/** For when the repositories could not be listed. */
export async function giveUpDispatch(services: CampaignServices, id: string, cause: string): Promise<void> {
  await services.store.campaigns.move(id, ["selecting"], "unlisted");
  await dispatch(services, id, cause);
}

async function select({ installations, store }: CampaignServices, campaign: Campaign): Promise<void> {
  const all = await repositoriesOfInstallation(await installations.browser(campaign.installationId));
  for (const listed of all.filter((repository) => isSelected(campaign.order.selector, repository))) {
    const { topics: _topics, language: _language, ...repository } = listed;
    const entry: Entry = { repository, state: "previewing" };
    await store.campaignEntries.add(campaign.id, entry);
  }
  await store.campaigns.move(campaign.id, ["selecting"], "active");
}

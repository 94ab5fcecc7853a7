// The jobs of a campaign. Each does what the stored state calls for, so one too many does no harm.
import type { NewJob } from "../../store/job-queue.ts";
import type { Campaign, CampaignServices } from "./campaign.ts";

/** Stored with each job, so they must not change. */
export const CAMPAIGN_JOBS = {
  dispatch: "campaign-dispatch",
  advance: "campaign-advance",
  track: "campaign-track",
  report: "campaign-report",
};

export interface CampaignPayload {
  campaignId: string;
}

export interface EntryPayload extends CampaignPayload {
  repositoryId: number;
}

/** Editing a comment spends the same allowance as opening a pull request. */
const REPORT_PERIOD = 120_000;

type Heading = Pick<Campaign, "id" | "installationId">;

/** It waits for the job of the comment that asked, so that there is a reply to update. */
export function dispatchJob({ id, installationId, order }: Campaign, cause: string): NewJob<CampaignPayload> {
  return {
    kind: CAMPAIGN_JOBS.dispatch,
    key: `campaign/${id}/dispatch/${cause}`,
    serialKey: order.home ? `repository/${order.home.repository.id}` : `campaign/${id}`,
    installationId,
    priority: "bulk",
    payload: { campaignId: id },
  };
}

export function entryJob(
  task: "advance" | "track",
  { id, installationId }: Heading,
  repositoryId: number,
  cause: string,
): NewJob<EntryPayload> {
  return {
    kind: CAMPAIGN_JOBS[task],
    key: `campaign/${id}/${task}/${repositoryId}/${cause}`,
    serialKey: `repository/${repositoryId}`,
    installationId,
    priority: "bulk",
    payload: { campaignId: id, repositoryId },
  };
}

/** Has the comment updated at the end of this period, and with a `cause` that is new, also at once. */
export async function scheduleReport(
  { store, clock }: CampaignServices,
  { id, installationId, order }: Campaign,
  cause?: string,
): Promise<void> {
  if (!order.home) return;
  const payload: CampaignPayload = { campaignId: id };
  const job = { kind: CAMPAIGN_JOBS.report, serialKey: `campaign/${id}`, installationId, payload };
  const startAt = (Math.floor(clock.now() / REPORT_PERIOD) + 1) * REPORT_PERIOD;
  await store.jobs.add({ ...job, key: `campaign/${id}/report/at-${startAt}`, startAt });
  if (cause) await store.jobs.add({ ...job, key: `campaign/${id}/report/${cause}` });
}

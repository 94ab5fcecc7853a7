import { advance, giveUpAdvance, track } from "../../automation/campaigns/advance.ts";
import { dispatch, giveUpDispatch } from "../../automation/campaigns/dispatch.ts";
import { report } from "../../automation/campaigns/report.ts";
import {
  CAMPAIGN_JOBS,
  type CampaignPayload,
  type EntryPayload,
} from "../../automation/campaigns/schedule.ts";
import type { JobKind } from "./job-kind.ts";

const dispatchJob: JobKind<CampaignPayload> = {
  name: CAMPAIGN_JOBS.dispatch,
  run: ({ key, payload }, services) => dispatch(services, payload.campaignId, key),
  giveUp: ({ key, payload }, services) => giveUpDispatch(services, payload.campaignId, key),
};

const advanceJob: JobKind<EntryPayload> = {
  name: CAMPAIGN_JOBS.advance,
  run: (job, services) => advance(services, job),
  giveUp: (job, services) => giveUpAdvance(services, job),
};

const trackJob: JobKind<EntryPayload> = {
  name: CAMPAIGN_JOBS.track,
  run: (job, services) => track(services, job),
};

const reportJob: JobKind<CampaignPayload> = {
  name: CAMPAIGN_JOBS.report,
  run: ({ payload }, services) => report(services, payload.campaignId),
};

export const campaignJobs: readonly JobKind[] = [dispatchJob, advanceJob, trackJob, reportJob];

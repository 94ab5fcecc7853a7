import { SLACK_JOBS } from "../../slack/jobs/index.ts";
import { orderJob } from "../../web/flow/order-job.ts";
import { campaignJobs } from "./campaigns.ts";
import { clickJob } from "./click.ts";
import { commentJob } from "./comment.ts";
import { fixJob } from "./fix.ts";
import type { JobKind } from "./job-kind.ts";
import { missedDeliveriesJob } from "./missed-deliveries.ts";
import { eventJob, messageJob, planJobKind } from "./plans.ts";
import { retentionJob } from "./retention.ts";
import { scenariosJob } from "./scenarios.ts";
import { tagJob } from "./tag.ts";
import { uninstallJob } from "./uninstall.ts";
import { upkeepJob } from "./upkeep.ts";

export const JOB_KINDS: readonly JobKind[] = [
  commentJob,
  tagJob,
  orderJob,
  ...campaignJobs,
  retentionJob,
  eventJob,
  planJobKind,
  messageJob,
  clickJob,
  fixJob,
  scenariosJob,
  missedDeliveriesJob,
  uninstallJob,
  upkeepJob,
  ...SLACK_JOBS,
];

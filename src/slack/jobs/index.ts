import type { JobKind } from "../../app/jobs/job-kind.ts";
import { inviteJob, linkUserJob } from "./accounts.ts";
import { channelJob } from "./channels.ts";
import { clickJob } from "./click.ts";
import { commandJob } from "./command.ts";
import { sendJob } from "./send.ts";

export const SLACK_JOBS: readonly JobKind[] = [
  commandJob,
  clickJob,
  sendJob,
  channelJob,
  inviteJob,
  linkUserJob,
];

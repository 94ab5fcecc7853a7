import { orderJob } from "../../web/flow/order-job.ts";
import { commentJob } from "./comment.ts";
import type { JobKind } from "./job-kind.ts";
import { retentionJob } from "./retention.ts";
import { tagJob } from "./tag.ts";

export const JOB_KINDS: readonly JobKind[] = [commentJob, tagJob, orderJob, retentionJob];

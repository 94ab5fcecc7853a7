import type { Job } from "../../store/job-queue.ts";
import type { Services } from "../services.ts";

export interface JobKind<Payload = unknown> {
  /** Stored with each job, so it must not change. */
  name: string;
  /** In milliseconds. Makes it recurring work, which one process runs in each period, without a payload. */
  every?: number;
  /** Must be safe to repeat. The logger in `services` is tagged with the job. */
  run(job: Job<Payload>, services: Services): Promise<void>;
  /** Tells whoever is waiting that the job has failed for good. Must be safe to repeat. */
  giveUp?(job: Job<Payload>, services: Services): Promise<void>;
}

import type { Job } from "../../store/job-queue.ts";
import type { Services } from "../services.ts";

export interface JobKind<Payload = unknown> {
  /** Stored with each job, so it must not change. */
  name: string;
  /** Must be safe to repeat. The logger in `services` is tagged with the job. */
  run(job: Job<Payload>, services: Services): Promise<void>;
  /** Tells whoever is waiting that the job has failed for good. */
  giveUp(job: Job<Payload>, services: Services): Promise<void>;
}

export interface NewJob<Payload = unknown> {
  kind: string;
  /** A job with a key that has been seen before is dropped. For a webhook, the delivery's GUID. */
  key: string;
  /** Jobs that share one run one at a time and in order, also while one of them waits to be tried again. */
  serialKey?: string;
  /** Installations take turns, and one that is removed takes its jobs with it. */
  installationId?: number;
  /** A bulk job lets every other job go first, and leaves a place free for them. */
  priority?: "bulk";
  /** In milliseconds. Until then, the job holds up no other. */
  startAt?: number;
  /** Must survive JSON. */
  payload: Payload;
}

export interface Job<Payload = unknown> extends Omit<NewJob<Payload>, "startAt"> {
  /** Counted from 1. From 2 on, an earlier attempt may have done any part of the work. */
  attempt: number;
}

/** Thrown by a job that cannot go on before `at`, as under a rate limit. It does not count as a failure. */
export class TryAgainAt extends Error {
  constructor(
    readonly at: number,
    options?: ErrorOptions,
  ) {
    super("The job has to wait", options);
  }
}

export interface JobWorker {
  /** A job that throws, or whose process dies, is run again later. */
  run(job: Job): Promise<void>;
  /** Called in place of `run` once the attempts are used up, and again later if it throws. */
  giveUp(job: Job): Promise<void>;
  /** One job of each kind, without a payload, is added in each period, however many processes ask. */
  recurring?: readonly { kind: string; every: number }[];
}

export interface JobCounts {
  waiting: number;
  running: number;
  parked: number;
  /** How long the job that has been due for longest has waited, in milliseconds. */
  longestWait: number;
}

export interface UnfinishedJob {
  key: string;
  kind: string;
  state: string;
  attempts: number;
  createdAt: string;
  lastError?: string;
}

export interface JobQueue {
  /** Resolves once the job is safely stored; to false if its key was known. */
  add(job: NewJob): Promise<boolean>;
  /** Starts running jobs, those that a dead process left unfinished included. */
  work(worker: JobWorker): Promise<void>;
  /** Takes no more jobs, and waits for those that are running. */
  stop(): Promise<void>;
  counts(): Promise<JobCounts>;
  /** Oldest first. */
  list(states: readonly ("waiting" | "running" | "parked")[]): Promise<UnfinishedJob[]>;
  /** Puts a parked job at the end of the line, with all its attempts. False if no such job is parked. */
  retry(key: string): Promise<boolean>;
}

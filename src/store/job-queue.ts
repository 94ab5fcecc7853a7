export interface NewJob<Payload = unknown> {
  kind: string;
  /** A job with a key that has been seen before is dropped. For a webhook, the delivery's GUID. */
  key: string;
  /** Jobs that share one never run at the same time. */
  serialKey?: string;
  /** Must survive JSON. */
  payload: Payload;
}

export interface Job<Payload = unknown> extends NewJob<Payload> {
  /** Counted from 1. From 2 on, an earlier attempt may have done any part of the work. */
  attempt: number;
}

export interface JobWorker {
  /** A job that throws, or whose process dies, is run again later. */
  run(job: Job): Promise<void>;
  /** Called in place of `run` once the attempts are used up. */
  giveUp(job: Job): Promise<void>;
  /** A fault of the queue itself, or of `giveUp`. */
  onError(error: unknown): void;
}

export interface JobQueue {
  /** Resolves once the job is safely stored; to false if its key was known. */
  add(job: NewJob): Promise<boolean>;
  /** Starts running jobs, those that an earlier process left unfinished included. */
  work(worker: JobWorker): Promise<void>;
  /** Takes no more jobs, and waits for those that are running. */
  stop(): Promise<void>;
}

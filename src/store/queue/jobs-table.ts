import type { Generated, Selectable } from "kysely";

export interface JobsTable {
  key: string;
  kind: string;
  /** Encrypted, since it holds what people typed. Empty once the job is done. */
  payload: string;
  serial_key: string | null;
  /** 0 for a job that belongs to none. */
  installation_id: number;
  priority: number;
  /** The order of arrival. */
  position: number;
  /** The order in which jobs last started; 0 for one that has not. */
  turn: Generated<number>;
  state: "waiting" | "running" | "done" | "parked";
  attempts: Generated<number>;
  /** Counts the running attempt too, so that a job that kills its process runs out of attempts. */
  failures: Generated<number>;
  /** Names the running attempt. Only its holder may end it. */
  lease: string | null;
  /** Grows while the holder lives. */
  beats: Generated<number>;
  /** Encrypted. */
  last_error: string | null;
  /** For a job that is done or parked, when it ended. */
  due_at: string;
  created_at: string;
}

export type JobRow = Selectable<JobsTable>;

export const PRIORITY = { usual: 0, bulk: -1 };

/** The wait after each failed attempt. There is one attempt more than there are waits. */
export const BACK_OFF = [1_000, 5_000, 60_000, 300_000];
export const MOST_ATTEMPTS = BACK_OFF.length + 1;

/** The same for telling the requester, which may have to outlast the outage that failed the job. */
export const TELLING_BACK_OFF = [60_000, 600_000, 3_600_000, 21_600_000];

/** What is left of a job that is over: its key, to recognise a redelivery. */
export const DONE = { state: "done", payload: "", last_error: null, serial_key: null, lease: null } as const;

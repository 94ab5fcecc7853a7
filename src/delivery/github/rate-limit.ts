// How GitHub says "slow down", and what it then expects.
import { TryAgainAt } from "../../store/job-queue.ts";

/** Not a `RugError`: nothing is wrong with the request, and a job that meets this is postponed. */
export class RateLimitError extends TryAgainAt {
  constructor(at: number) {
    super(at);
    this.message = `GitHub's rate limit is reached. Try again after ${new Date(at).toISOString()}.`;
  }
}

export interface Answer {
  status: number;
  headers: Record<string, string | number | undefined>;
  /** Of a failure. */
  message?: string;
}

const FIRST_WAIT = 60_000;
const LONGEST_WAIT = 3_600_000;
/** Also when GitHub's clock is behind ours, so that its reset seems to have passed. */
const SHORTEST_WAIT = 1000;
/** The part of an hour's requests that bulk work leaves to others. */
const RESERVE = 0.1;

export function isRateLimit({ status, headers, message = "" }: Answer): boolean {
  if (status === 429) return true;
  if (status === 422) return /submitted too quickly/i.test(message);
  if (status !== 403) return false;
  // A secondary limit can come with neither header, and then only GitHub's words tell.
  return "retry-after" in headers || isSpent(headers) || /rate limit|abuse detection/i.test(message);
}

/** When to ask again. `strikes` counts the limits met just before this one. */
export function endOfLimit({ headers }: Answer, strikes: number, now: number): number {
  const retryAfter = String(headers["retry-after"]);
  const end = [
    /^\d+$/.test(retryAfter) ? now + Number(retryAfter) * 1000 : Date.parse(retryAfter),
    isSpent(headers) ? resetOf(headers) : Number.NaN,
  ].find(Number.isFinite);
  return Math.max(end ?? now + Math.min(FIRST_WAIT * 2 ** strikes, LONGEST_WAIT), now + SHORTEST_WAIT);
}

/** When the hour's requests are renewed, if few of them are left. */
export function endOfShortage({ headers }: Answer): number | undefined {
  const isShort = Number(headers["x-ratelimit-remaining"]) < Number(headers["x-ratelimit-limit"]) * RESERVE;
  return (isShort && resetOf(headers)) || undefined;
}

function isSpent(headers: Answer["headers"]): boolean {
  return String(headers["x-ratelimit-remaining"]) === "0";
}

function resetOf(headers: Answer["headers"]): number {
  return Number(headers["x-ratelimit-reset"]) * 1000;
}

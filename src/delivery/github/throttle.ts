import type { Limits } from "../../engine/limits.ts";
import type { Clock } from "../../store/clock.ts";
import type { SharedState } from "../../store/github-state.ts";
import { type Answer, endOfLimit, endOfShortage, RateLimitError } from "./rate-limit.ts";

export interface Caller {
  /** Whose allowance is spent, such as `installation/7`. */
  account: string;
  /** One of many, for which nobody is waiting. It leaves part of each allowance to single requests. */
  isBulk?: boolean;
}

export interface ThrottleOptions {
  state: SharedState;
  clock: Clock;
  limits: Pick<Limits, "writesPerMinute" | "writesPerHour">;
  /** The longest wait to sit out. A longer one is a `RateLimitError`. */
  patience?: number;
}

interface Spending {
  /** When each write of the last hour was sent, oldest first. */
  writes?: number[];
  heldUntil?: number;
  bulkHeldUntil?: number;
  strikes?: number;
}

/** GitHub counts a write when it arrives, a little after we do. */
const TRAVEL_TIME = 1000;
const MINUTE = 60_000 + TRAVEL_TIME;
const HOUR = 3_600_000 + TRAVEL_TIME;
const BULK_SHARE = 0.8;
/** A job that waits holds a worker, and a repository in memory. */
const PATIENCE = 10_000;
/** A limit that comes this soon after the end of another doubles the wait. */
const STRIKES_LAST = 10 * 60_000;

/** Keeps each account within GitHub's rate limits, over all the processes that share its state. */
export class Throttle {
  constructor(private readonly options: ThrottleOptions) {}

  /** Resolves when a request may be sent. A write is counted at that moment. */
  admit(caller: Caller, isWrite: boolean): Promise<void> {
    if (!isWrite) return this.awaitRoom(caller, 0);
    return this.#waitFor(async (now) => {
      let opening = now;
      await this.options.state.change<Spending>(caller.account, (spending = {}) => {
        opening = this.#openingFor(caller, spending, 1);
        if (opening > now) return undefined;
        const recent = (spending.writes ?? []).filter((time) => time > now - HOUR);
        return { ...spending, writes: [...recent, now].sort((a, b) => a - b) };
      });
      return opening;
    });
  }

  /** Resolves when so many writes would be admitted, and counts none. */
  awaitRoom(caller: Caller, writes: number): Promise<void> {
    return this.#waitFor(async () =>
      this.#openingFor(caller, (await this.options.state.read<Spending>(caller.account)) ?? {}, writes),
    );
  }

  /** Holds back every request of the account, as a rate limit's answer asks. Returns until when. */
  async hold({ account }: Caller, answer: Answer): Promise<number> {
    const now = this.options.clock.now();
    let until = now;
    await this.options.state.change<Spending>(account, (spending = {}) => {
      const { heldUntil = 0, strikes: earlier = 0 } = spending;
      // Requests that were under way together have met the same limit.
      const strikes = now < heldUntil ? earlier : now < heldUntil + STRIKES_LAST ? earlier + 1 : 0;
      until = Math.max(heldUntil, endOfLimit(answer, strikes, now));
      return { ...spending, strikes, heldUntil: until };
    });
    return until;
  }

  /** Holds back bulk work once an answer shows that the hour's requests are running out. */
  async observe({ account }: Caller, answer: Answer): Promise<void> {
    const bulkHeldUntil = endOfShortage(answer);
    if (bulkHeldUntil === undefined) return;
    await this.options.state.change<Spending>(account, (spending) =>
      spending?.bulkHeldUntil === bulkHeldUntil ? undefined : { ...spending, bulkHeldUntil },
    );
  }

  #openingFor({ isBulk }: Caller, spending: Spending, wanted: number): number {
    const { writes = [], heldUntil = 0, bulkHeldUntil = 0 } = spending;
    const { writesPerMinute, writesPerHour } = this.options.limits;
    const roomIn = (window: number, limit: number): number => {
      const allowed = Math.floor(limit * (isBulk ? BULK_SHARE : 1));
      const inTheWay = wanted > 0 ? writes.at(-Math.max(1, allowed - wanted + 1)) : undefined;
      return inTheWay === undefined ? 0 : inTheWay + window;
    };
    const holds = isBulk ? [heldUntil, bulkHeldUntil] : [heldUntil];
    return Math.max(...holds, roomIn(MINUTE, writesPerMinute), roomIn(HOUR, writesPerHour));
  }

  async #waitFor(findOpening: (now: number) => Promise<number>): Promise<void> {
    const { clock, patience = PATIENCE } = this.options;
    const deadline = clock.now() + patience;
    for (;;) {
      const now = clock.now();
      const opening = await findOpening(now);
      if (opening <= now) return;
      if (opening > deadline) throw new RateLimitError(opening);
      await new Promise<void>((resolve) => clock.after(opening - clock.now(), resolve));
    }
  }
}

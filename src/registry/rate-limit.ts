import { LRUCache } from "lru-cache";
import type { Clock } from "../store/clock.ts";

const MOST_KEYS = 10_000;

/** Allows each key so many turns in any period. Each process counts for itself. */
export class RateLimit {
  readonly #turns = new LRUCache<string | number, number[]>({ max: MOST_KEYS });

  constructor(
    private readonly most: number,
    private readonly period: number,
    private readonly clock: Clock,
  ) {}

  /** Takes a turn and returns 0, or returns the seconds until there is one. */
  take(key: string | number): number {
    const now = this.clock.now();
    const recent = (this.#turns.get(key) ?? []).filter((time) => time > now - this.period);
    if (recent.length >= this.most) return Math.ceil(((recent[0] ?? now) + this.period - now) / 1000);
    this.#turns.set(key, [...recent, now]);
    return 0;
  }
}

import { setImmediate } from "node:timers/promises";

const TURN_MILLISECONDS = 4;

/** Cuts long work into short turns, because the same thread answers webhooks. */
export class Pacer {
  #turnEnds = performance.now() + TURN_MILLISECONDS;

  get due(): boolean {
    return performance.now() > this.#turnEnds;
  }

  async pause(): Promise<void> {
    await setImmediate();
    this.#turnEnds = performance.now() + TURN_MILLISECONDS;
  }
}

import { setTimeout } from "node:timers/promises";

const PAUSE_MS = 15;

/** Waits for `probe` to give something truthy, and returns it. `explain` adds to the error if it never does. */
export async function until(probe, explain = () => "", patience = 50_000) {
  for (const deadline = Date.now() + patience; Date.now() < deadline; await setTimeout(PAUSE_MS)) {
    const value = await probe();
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${probe}\n${explain()}`);
}

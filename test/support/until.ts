import { setTimeout } from "node:timers/promises";

/** Waits for `probe` to give something truthy, and returns it. `explain` adds to the error if it never does. */
export async function until(probe, explain = () => "", patience = 50_000) {
  for (const deadline = Date.now() + patience; Date.now() < deadline; await setTimeout(5)) {
    const value = await probe();
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${probe}\n${explain()}`);
}

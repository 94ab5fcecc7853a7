import { constants, getPriority, setPriority } from "node:os";
import { setFlagsFromString } from "node:v8";

const NICENESS = 5;

/**
 * A command ends before optimised WebAssembly pays for its compilation, so only the hottest code gets it.
 * Call this as late as can be: once a flag has changed, Node compiles its own modules without its cache.
 */
export function tuneForCommand(): void {
  setFlagsFromString("--wasm-tiering-budget=1000000000");
}

/** A busy Rug gives way to the thread that answers webhooks. Only on Linux is a priority a thread's own. */
export function tuneForServer(): void {
  if (process.platform !== "linux") return;
  try {
    setPriority(Math.min(getPriority() + NICENESS, constants.priority.PRIORITY_LOW));
  } catch {
    // Some service managers forbid it, and Rugs run as well without.
  }
}

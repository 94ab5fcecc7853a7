import { RugError, type SourceLocation } from "../errors.ts";
import type { WireValue } from "./wire.ts";

/** An exception that left the guest. `cause` is the host's own error, when the guest only let it through. */
export class GuestError extends RugError {
  constructor(
    reason: string,
    location: SourceLocation | undefined,
    /** Thrown again if this passes back into the guest, so that a Rug catches what it threw. */
    readonly thrown: WireValue,
    cause?: unknown,
  ) {
    super(reason, location, { cause });
  }
}

/** The error behind one that has passed through the guest. */
export function hostCause(error: unknown): unknown {
  return error instanceof GuestError && error.cause !== undefined ? hostCause(error.cause) : error;
}

const NODE_GLOBAL =
  /^'?(process|require|fetch|Buffer|setTimeout|setInterval|XMLHttpRequest|Java|__dirname)'? is not defined$/;

/** Adds the next step to QuickJS's terse messages. */
export function explain(message: string): string {
  if (NODE_GLOBAL.test(message)) {
    return `${message}. A Rug has no process, disk, network or timers: pass what it needs as a parameter.`;
  }
  return message === "stack overflow" ? "The call stack overflowed. Look for endless recursion." : message;
}

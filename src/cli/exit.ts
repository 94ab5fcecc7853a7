import { RugError } from "../engine/errors.ts";

export const EXIT = { done: 0, failed: 1, usage: 2 } as const;

/** The command line is at fault, rather than a Rug or a project. */
export class UsageError extends RugError {}

/** For reading an argument with a function that knows nothing of command lines. */
export function asUsage<Value>(read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof RugError ? new UsageError(error.reason) : error;
  }
}

import { RugError } from "../engine/errors.ts";

export const EXIT = { done: 0, failed: 1, usage: 2 } as const;

/** The command line is at fault, rather than a Rug or a project. */
export class UsageError extends RugError {}

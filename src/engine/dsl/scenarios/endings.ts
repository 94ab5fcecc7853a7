import type { RugError } from "../../errors.ts";
import { InvalidParameters } from "../../operations/validate-parameters.ts";
import { GuestError, hostCause } from "../../sandbox/guest-error.ts";
import type { Ending } from "../syntax.ts";

/** How the Rug under test ended. */
export interface Ended {
  name: string;
  isChanged: boolean;
  declined?: string;
  error?: RugError;
}

export function isAsExpected({ name }: Ending, { isChanged, declined, error }: Ended): boolean {
  const cause = hostCause(error);
  const isRefused = cause instanceof InvalidParameters;
  const isMissing = isRefused && cause.problems.some(({ kind }) => kind === "missing");
  return {
    NoChange: !error && !isChanged,
    NotApplicable: declined !== undefined,
    // An exception of the Rug's own code is a mistake, and not the refusal that was to be tested.
    ShouldFail: error !== undefined && !isRefused && !(cause instanceof GuestError),
    MissingParameters: isMissing,
    InvalidParameters: isRefused && !isMissing,
  }[name];
}

export function explain({ name, isChanged, declined, error }: Ended): string {
  if (error instanceof InvalidParameters) return error.message;
  if (error)
    return `${name} ${hostCause(error) instanceof GuestError ? "threw" : "failed"}. ${error.message}`;
  if (declined !== undefined) return `${name} did not apply. ${declined}`;
  return `${name} ${isChanged ? "changed the project" : "changed nothing"}.`;
}

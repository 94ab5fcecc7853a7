import { RugError } from "../engine/errors.ts";
import { GitAuthError, GitTransferError, StaleLeaseError } from "./git/errors.ts";
import { isRefusal } from "./github/client.ts";

/** Whether an error is one to tell the requester, as opposed to one that another attempt may not meet. */
export function isLasting(error: unknown): error is RugError {
  const isTokenExpired = error instanceof GitAuthError && error.status === 401;
  const mayPass = error instanceof GitTransferError || error instanceof StaleLeaseError || isTokenExpired;
  return error instanceof RugError && !mayPass;
}

/** What to tell the requester; undefined for a fault that may pass. */
export function refusalIn(error: unknown): string | undefined {
  if (isLasting(error)) return error.message;
  return isRefusal(error) ? `GitHub refused: ${(error as Error).message}` : undefined;
}

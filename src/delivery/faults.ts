import { RugError } from "../engine/errors.ts";
import { GitAuthError, GitTransferError, StaleLeaseError } from "./git/errors.ts";

/** Whether an error is one to tell the requester, as opposed to one that another attempt may not meet. */
export function isLasting(error: unknown): error is RugError {
  const isTokenExpired = error instanceof GitAuthError && error.status === 401;
  const mayPass = error instanceof GitTransferError || error instanceof StaleLeaseError || isTokenExpired;
  return error instanceof RugError && !mayPass;
}

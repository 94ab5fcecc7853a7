import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { NoSuchSecretError, NotAdminError } from "../../automation/secrets/keeper.ts";
import { RateLimitError } from "../../delivery/github/rate-limit.ts";
import { RugError } from "../../engine/errors.ts";
import {
  ArchiveTooLargeError,
  ForbiddenGroupError,
  NoSuchArchiveError,
  TooManyPublicationsError,
  VersionTakenError,
} from "../../registry/errors.ts";

const STATUSES = [
  [ForbiddenGroupError, 403],
  [NoSuchArchiveError, 404],
  [VersionTakenError, 409],
  [ArchiveTooLargeError, 413],
  [TooManyPublicationsError, 429],
  [RateLimitError, 429],
  [NotAdminError, 403],
  [NoSuchSecretError, 404],
  [RugError, 422],
] as const;

/** Answers a refusal with `{ error }`. Any other fault goes on to the server's own handler, which logs it. */
export function refusalAsJson(error: Error, context: Context): Response {
  const status: ContentfulStatusCode | undefined =
    error instanceof HTTPException ? error.status : STATUSES.find(([kind]) => error instanceof kind)?.[1];
  if (!status) throw error;
  if (error instanceof TooManyPublicationsError)
    context.header("retry-after", String(error.retryAfterSeconds));
  return context.json({ error: error.message }, status);
}

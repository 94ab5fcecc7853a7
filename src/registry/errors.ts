import { LimitError, RugError } from "../engine/errors.ts";

/** Also for an archive that exists but may not be seen. */
export class NoSuchArchiveError extends RugError {}

export class ArchiveTooLargeError extends LimitError {}

export class ForbiddenGroupError extends RugError {}

export class VersionTakenError extends RugError {}

export class TooManyPublicationsError extends RugError {
  constructor(
    reason: string,
    readonly retryAfterSeconds: number,
  ) {
    super(reason);
  }
}

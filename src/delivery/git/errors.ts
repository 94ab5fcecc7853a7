import { RugError } from "../../engine/errors.ts";

// A repository that is too large is refused with the engine's `LimitError`.

/** The branch, tag or commit is not in the repository. */
export class NoSuchRefError extends RugError {}

export class EmptyRepositoryError extends RugError {}

/** The server refused the token (401), or what the token was used for (403). */
export class GitAuthError extends RugError {
  constructor(
    reason: string,
    readonly status: number,
  ) {
    super(reason);
  }
}

/** GitHub answers the same for a repository that is gone and for one that the token may not see. */
export class RepositoryNotFoundError extends RugError {}

/** The branch is no longer where the caller saw it. Nothing was changed. */
export class StaleLeaseError extends RugError {}

export class PushRejectedError extends RugError {
  constructor(
    branch: string,
    /** As git would print it, such as "GH006: Protected branch update failed". */
    readonly serverText: string,
  ) {
    super(`The server refused the push to ${branch}:\n${serverText}`);
  }
}

/** A cut stream, a timeout or an overloaded server. The same call is safe to repeat. */
export class GitTransferError extends RugError {
  constructor(
    cause: string,
    readonly retryAfterSeconds?: number,
  ) {
    super(`The transfer from or to the git server failed: ${cause}. Try again.`);
  }
}

export class CorruptRepositoryError extends RugError {
  constructor(fault: string) {
    super(`The repository cannot be read: ${fault}. Run "git fsck" on a clone of it.`);
  }
}

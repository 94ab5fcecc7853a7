import { RugError } from "../errors.ts";
import { hostCause } from "../sandbox/guest-error.ts";

/** The Rug does not apply to this project. */
export class NotApplicable extends RugError {
  static behind(error: unknown): NotApplicable | undefined {
    const cause = hostCause(error);
    return cause instanceof NotApplicable ? cause : undefined;
  }
}

/** The Rug said that it failed, as opposed to throwing. */
export class RugFailed extends RugError {}

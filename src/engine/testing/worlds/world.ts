import { RugError } from "../../errors.ts";
import type { Session } from "../../operations/session.ts";
import type { InvalidParameters } from "../../operations/validate-parameters.ts";
import { Exposed, member } from "../../types/members.ts";
import type { ProjectNode } from "../../types/project/project-node.ts";

export type StepKeyword = "Given" | "When" | "Then";

/** A step that needs no definition. It fails by throwing a `RugError`. */
export interface WellKnownStep {
  keyword: StepKeyword;
  /** For the whole of the step's text. */
  pattern: RegExp;
  run(...groups: string[]): void;
}

export function check(holds: boolean, otherwise: string): void {
  if (!holds) throw new RugError(otherwise);
}

/** The state of one scenario. A kind of world adds what its steps can do, and the SDK `get`, `put` and `clear`. */
export abstract class World extends Exposed {
  readonly rugsRun = new Set<string>();
  /** Why the scenario aborted, if it did. */
  abortReason: string | undefined;
  /** Set when a step learns of an abort or a failure. A `Then` that then passes was expecting it. */
  wasFaultSeen = false;
  refusedParameters: InvalidParameters | undefined;

  constructor(protected readonly session: Session) {
    super();
  }

  /** What a step's function gets before its pattern's groups. */
  abstract stepArguments(): unknown[];

  abstract wellKnownSteps(): WellKnownStep[];

  /** What may explain a failed check, such as a Rug that never ran. */
  hint(): string | undefined {
    return this.refusedParameters?.reason;
  }

  @member("text?")
  abort(reason = "The step aborted the scenario."): void {
    this.abortReason ??= reason;
  }

  @member()
  aborted(): boolean {
    this.wasFaultSeen ||= this.abortReason !== undefined;
    return this.abortReason !== undefined;
  }

  @member()
  invalidParameters(): string | null {
    return this.refusedParameters?.reason ?? null;
  }

  @member("data")
  cloneRepo(repository: unknown): ProjectNode {
    const { owner, name, branch, sha, remote } = Object(repository);
    const ref = sha ?? branch ?? undefined;
    check(!remote, "Repositories come only from the configured GitHub. Remove withRemote.");
    check(
      typeof owner === "string" && typeof name === "string",
      "cloneRepo takes a new CloneInfo(owner, name).",
    );
    return this.session.nodeFor(this.session.openRepository(owner, name, ref && String(ref)));
  }
}

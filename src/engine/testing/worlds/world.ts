import type { RugKind } from "../../archive/archive.ts";
import { RugError } from "../../errors.ts";
import type { LoadedRug } from "../../operations/loaded-archive.ts";
import type { Session } from "../../operations/session.ts";
import type { InvalidParameters } from "../../operations/validate-parameters.ts";
import { isGuestObject } from "../../types/call-member.ts";
import { Exposed, type GuestObject, member } from "../../types/members.ts";
import type { ProjectNode } from "../../types/project/project-node.ts";

export type StepKeyword = "Given" | "When" | "Then";

/** A step that needs no definition. It fails by throwing a `RugError`. */
export interface WellKnownStep {
  keyword: StepKeyword;
  /** For the whole of the step's text. */
  pattern: RegExp;
  run(...groups: string[]): void;
}

export function step(keyword: StepKeyword, pattern: RegExp, run: WellKnownStep["run"]): WellKnownStep {
  return { keyword, pattern, run };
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

  /** Steps pass what the world gave them, a name, or an instance that they made themselves. */
  protected rugFor(given: unknown, kind: RugKind): LoadedRug {
    if (typeof given === "string") return this.session.findRug(given, kind);
    if (!isGuestObject(given)) {
      const method = kind.replace("-h", "H");
      throw new RugError(`Pass the ${kind} that world.${method}("Name") returns.`);
    }
    const { archive } = this.session;
    for (const { rugs } of [archive, ...archive.dependencies]) {
      const known = rugs.find((rug) => rug.instance === given && rug.kind === kind);
      if (known) return known;
    }
    const name =
      given.get("__name") ?? given.get("name") ?? (given.get("constructor") as GuestObject).get("name");
    const rug = this.session.findRug(String(name), kind);
    const parameters = rug.parameters.map((parameter) => {
      const value = given.get(parameter.name);
      return typeof value === "string" && value !== "" ? { ...parameter, default: value } : parameter;
    });
    return { ...rug, instance: given, parameters };
  }
}

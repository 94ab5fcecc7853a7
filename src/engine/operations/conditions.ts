import { RugError } from "../errors.ts";
import type { ProjectFiles } from "../project/project-files.ts";
import { isGuestObject } from "../types/call-member.ts";
import type { GuestObject } from "../types/members.ts";
import { applyReviewer, readOnly } from "./apply-reviewer.ts";
import { NotApplicable } from "./endings.ts";
import type { LoadedRug } from "./loaded-archive.ts";
import type { Session } from "./session.ts";
import { validateParameters } from "./validate-parameters.ts";

interface Unmet {
  /** A function's description, or a Rug's name and description. */
  description: string;
  isRug: boolean;
}

/** The pre- and postconditions of the Rug that is running. Each is a function, or names a predicate or reviewer. */
export class Conditions {
  constructor(
    private readonly session: Session,
    private readonly self: GuestObject,
    private readonly files: ProjectFiles,
    private readonly values: Record<string, string>,
  ) {}

  get hasGoals(): boolean {
    return this.#declared("__postconditions").length > 0;
  }

  requirePreconditions(): void {
    const unmet = this.#firstUnmet("__preconditions");
    if (!unmet) return;
    const { description, isRug } = unmet;
    throw new NotApplicable(
      isRug ? `Its precondition ${description} does not hold.` : `It needs ${description}.`,
    );
  }

  missedGoal(): string | undefined {
    return this.#firstUnmet("__postconditions")?.description;
  }

  #declared(key: string): GuestObject[] {
    const declared = this.self.get(key);
    return Array.isArray(declared) ? declared.filter(isGuestObject) : [];
  }

  #firstUnmet(key: string): Unmet | undefined {
    for (const condition of this.#declared(key)) {
      const description = String(condition.get("description"));
      const holds = condition.get("holds");
      if (isGuestObject(holds)) {
        if (holds.invoke("call", this.self, this.session.nodeFor(this.files))) continue;
        return { description, isRug: false };
      }
      const rug = this.session.findRug(description, "predicate", "reviewer");
      if (this.#rugHolds(rug)) continue;
      const meaning = rug.description && ` (${rug.description.replace(/\.$/, "")})`;
      return { description: rug.name + meaning, isRug: true };
    }
    return undefined;
  }

  #rugHolds(rug: LoadedRug): boolean {
    const { session, files } = this;
    const values = validateParameters(rug, this.values);
    if (rug.kind === "reviewer") return applyReviewer(session, rug, files, values).length === 0;
    const verdict = readOnly(session, rug, files, values, "holds");
    if (typeof verdict === "boolean") return verdict;
    throw new RugError(`The holds method of ${rug.name} must return true or false.`, rug.declaredAt());
  }
}

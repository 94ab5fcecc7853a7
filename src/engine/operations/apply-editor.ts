import { RugError } from "../errors.ts";
import type { ProjectFiles } from "../project/project-files.ts";
import { isGuestObject } from "../types/call-member.ts";
import type { GuestObject } from "../types/members.ts";
import type { RugNode } from "../types/rug-node.ts";
import { NotApplicable, RugFailed } from "./endings.ts";
import type { LoadedRug } from "./loaded-archive.ts";
import type { Session } from "./session.ts";

/** `Status.Error` in the SDK. */
const ERROR_STATUS = 2;

/** Edits `files` in place. After a throw they may be half edited, so the caller discards them. */
export function applyEditor(
  session: Session,
  rug: LoadedRug,
  files: ProjectFiles,
  values: Record<string, string>,
): void {
  const project = session.nodeFor(files);
  session.runAs(rug, values, (self) => {
    const unmet = firstUnmet(conditions(self, "__preconditions"), self, project);
    if (unmet) throw new NotApplicable(`It needs ${unmet}.`);
    const goals = conditions(self, "__postconditions");
    if (goals.length > 0 && !firstUnmet(goals, self, project)) return;
    checkReturned(rug, self.invoke("edit", project, values));
    const missed = firstUnmet(goals, self, project);
    if (missed)
      throw new RugFailed(`Its postcondition does not hold afterwards: ${missed}.`, rug.declaredAt());
  });
}

export function checkReturned(rug: LoadedRug, returned: unknown): void {
  if (!isGuestObject(returned)) return;
  if (returned.get("then") !== undefined) {
    throw new RugError(
      `${rug.name} returned a promise, but Rugs run synchronously. Remove its async.`,
      rug.declaredAt(),
    );
  }
  if (returned.get("status") === ERROR_STATUS) {
    throw new RugFailed(
      String(returned.get("message") || `${rug.name} reported an error.`),
      rug.declaredAt(),
    );
  }
}

function conditions(self: GuestObject, key: string): GuestObject[] {
  const declared = self.get(key);
  return Array.isArray(declared) ? declared.filter(isGuestObject) : [];
}

function firstUnmet(declared: GuestObject[], self: GuestObject, project: RugNode): string | undefined {
  const unmet = declared.find(
    (condition) => !(condition.get("holds") as GuestObject).invoke("call", self, project),
  );
  return unmet && String(unmet.get("description"));
}

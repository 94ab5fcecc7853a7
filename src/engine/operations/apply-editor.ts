import { RugError } from "../errors.ts";
import type { ProjectFiles } from "../project/project-files.ts";
import { isGuestObject } from "../types/call-member.ts";
import { Conditions } from "./conditions.ts";
import { RugFailed } from "./endings.ts";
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
    const conditions = new Conditions(session, self, files, values);
    conditions.requirePreconditions();
    if (conditions.hasGoals && !conditions.missedGoal()) return;
    checkReturned(rug, self.invoke("edit", project, values));
    const missed = conditions.missedGoal();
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

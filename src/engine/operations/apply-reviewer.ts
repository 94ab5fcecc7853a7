import { RugError } from "../errors.ts";
import { normalizePath } from "../project/paths.ts";
import type { ProjectFiles } from "../project/project-files.ts";
import { isGuestObject } from "../types/call-member.ts";
import { checkReturned } from "./apply-editor.ts";
import { Conditions } from "./conditions.ts";
import { findRug } from "./find-rug.ts";
import { type Finding, type Fix, SEVERITIES } from "./findings.ts";
import type { LoadedRug } from "./loaded-archive.ts";
import type { Session } from "./session.ts";
import { validateParameters } from "./validate-parameters.ts";

export function applyReviewer(
  session: Session,
  rug: LoadedRug,
  files: ProjectFiles,
  values: Record<string, string>,
): Finding[] {
  const returned = readOnly(session, rug, files, values, "review");
  const comments = isGuestObject(returned) ? Object(returned.toData()).comments : undefined;
  try {
    // A forgotten `return` must not pass for a clean project.
    if (!Array.isArray(comments)) throw new RugError("Its review method must return a ReviewResult.");
    return comments.map((comment) => toFinding(rug, Object(comment)));
  } catch (error) {
    if (!(error instanceof RugError)) throw error;
    throw new RugError(`The review of ${rug.name} cannot be used. ${error.reason}`, rug.declaredAt());
  }
}

/** Runs a reviewer or a predicate, and gives what it returned. */
export function readOnly(
  session: Session,
  rug: LoadedRug,
  files: ProjectFiles,
  values: Record<string, string>,
  method: "review" | "holds",
): unknown {
  return session.runAs(rug, values, (self) => {
    const before = files.revision;
    new Conditions(session, self, files, values).requirePreconditions();
    const returned = self.invoke(method, session.nodeFor(files), values);
    checkReturned(rug, returned);
    if (files.revision === before) return returned;
    throw new RugError(
      `${rug.name} changed the project, but a ${rug.kind} may only read it. Move the change to an editor.`,
      rug.declaredAt(),
    );
  });
}

function toFinding(reviewer: LoadedRug, fields: Record<string, unknown>): Finding {
  const { comment, fileName, line, column, fix } = fields;
  const severity = typeof fields.severity === "number" ? SEVERITIES[fields.severity] : undefined;
  if (typeof comment !== "string" || !severity) {
    throw new RugError(
      "Each comment needs its text and a Severity: new ReviewComment(text, Severity.Major).",
    );
  }
  const path = (typeof fileName === "string" && normalizePath(fileName)) || undefined;
  const place = path && isPosition(line) ? { line, column: isPosition(column) ? column : undefined } : {};
  return { message: comment, severity, path, ...place, fix: fix ? toFix(reviewer, Object(fix)) : undefined };
}

function isPosition(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) > 0;
}

/** Checked now, so that nobody is offered a fix that cannot run. */
function toFix({ archive, script }: LoadedRug, { editor, parameters }: Record<string, unknown>): Fix {
  const rug = findRug(archive, { name: String(editor), kinds: ["editor"], script });
  const values = validateParameters({ name: rug.name, parameters: rug.parameters }, Object(parameters));
  return { archive: rug.archive.name, editor: rug.name, parameters: values };
}

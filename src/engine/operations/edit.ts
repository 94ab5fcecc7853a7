import { changedPath } from "../project/change-set.ts";
import type { ProjectFiles } from "../project/project-files.ts";
import type { ParentLink } from "../sandbox/parent-link.ts";
import type { SharedSource } from "../sandbox/shared-sources.ts";
import { applyEditor } from "./apply-editor.ts";
import type { RunResult } from "./result.ts";
import { type RunInput, runRug } from "./run-rug.ts";
import { checkSyntax } from "./syntax-check.ts";

export function editTask(
  input: RunInput & { project: SharedSource },
  parent: ParentLink,
): Promise<RunResult> {
  const project = parent.openProject(input.project);
  // The second run is at another time, as a real one would be.
  const later = { ...input, moment: undefined };
  return withChecks(input, project, (files) => edit(files === project ? input : later, parent, files));
}

/** Makes a change, and checks it if the input asks for that. */
export async function withChecks<Result extends RunResult>(
  input: RunInput,
  files: ProjectFiles,
  change: (files: ProjectFiles) => Promise<Result>,
): Promise<Result> {
  const result = await change(files);
  if (!input.check || result.outcome !== "changed") return result;
  const syntax = checkSyntax(files, result.changes);
  const { outcome, changes, reason } = await change(files.fork());
  return { ...result, checks: { syntax, secondRun: { outcome, paths: changes.map(changedPath), reason } } };
}

function edit(input: RunInput, parent: ParentLink, files: ProjectFiles): Promise<RunResult> {
  return runRug(input, parent, {
    kind: "editor",
    apply(session, rug, values) {
      applyEditor(session, rug, files, values);
      return files.changes();
    },
  });
}

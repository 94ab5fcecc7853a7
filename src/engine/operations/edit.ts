import { changedPath } from "../project/change-set.ts";
import type { ProjectFiles } from "../project/project-files.ts";
import type { ParentLink } from "../sandbox/parent-link.ts";
import type { SharedSource } from "../sandbox/shared-sources.ts";
import { applyEditor } from "./apply-editor.ts";
import type { RunResult } from "./result.ts";
import { type RunInput, runRug } from "./run-rug.ts";
import { checkSyntax } from "./syntax-check.ts";

export async function editTask(
  input: RunInput & { project: SharedSource },
  parent: ParentLink,
): Promise<RunResult> {
  const files = parent.openProject(input.project);
  const result = await edit(input, parent, files);
  if (!input.check || result.outcome !== "changed") return result;
  const syntax = checkSyntax(files, result.changes);
  const { outcome, changes, reason } = await edit(input, parent, files.fork());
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

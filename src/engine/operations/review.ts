import type { ParentLink } from "../sandbox/parent-link.ts";
import type { SharedSource } from "../sandbox/shared-sources.ts";
import { applyReviewer } from "./apply-reviewer.ts";
import type { Finding } from "./findings.ts";
import type { RunResult } from "./result.ts";
import { type RunInput, runRug } from "./run-rug.ts";

export async function reviewTask(
  input: RunInput & { project: SharedSource },
  parent: ParentLink,
): Promise<RunResult & { findings: Finding[] }> {
  const files = parent.openProject(input.project);
  let findings: Finding[] = [];
  const result = await runRug(input, parent, {
    kind: "reviewer",
    apply(session, rug, values) {
      findings = applyReviewer(session, rug, files, values);
      return [];
    },
  });
  return { ...result, findings };
}

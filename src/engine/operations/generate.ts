import type { ProjectFiles } from "../project/project-files.ts";
import type { ParentLink } from "../sandbox/parent-link.ts";
import { applyGenerator } from "./apply-generator.ts";
import { recordOrigin } from "./origin-record.ts";
import { PROJECT_NAME } from "./parameters.ts";
import type { RunResult } from "./result.ts";
import { type RunInput, runRug } from "./run-rug.ts";
import { checkSyntax } from "./syntax-check.ts";

export async function generateTask(
  input: RunInput & { projectName: string },
  parent: ParentLink,
): Promise<RunResult> {
  const implicit = { [PROJECT_NAME]: input.projectName };
  let generated: ProjectFiles | undefined;
  const result = await runRug(input, parent, {
    kind: "generator",
    implicit,
    apply(session, rug, values) {
      generated = applyGenerator(session, rug, input.projectName, values);
      recordOrigin(generated, input.archive.manifest, rug.name, { ...implicit, ...values });
      generated.preload(generated.all());
      return generated.all().map(({ path, mode, bytes }) => ({ after: { path, mode, bytes } }));
    },
  });
  if (!input.check || !generated || result.outcome !== "changed") return result;
  return { ...result, checks: { syntax: checkSyntax(generated, result.changes) } };
}

import { RugError } from "../../engine/errors.ts";
import { PROJECT_NAME } from "../../engine/operations/parameters.ts";
import { normalizePath, writablePath } from "../../engine/project/paths.ts";
import type { TestReport } from "../../engine/testing/report.ts";
import { withDeclaredNames } from "../deliver-edit.ts";
import type { Edit, EditRequest, NewProject, RunOutcome } from "../edit-request.ts";
import type { ChosenRug } from "../find-rug.ts";
import type { Repository } from "../github/repository.ts";
import { withoutSecrets } from "../secrets.ts";
import type { DeliveryServices } from "../target-repository.ts";

export type GenerateRequest = EditRequest & { project: NewProject };

/** The project is the first commit of a repository. */
export interface Created {
  status: "created";
  edit: Edit;
  report: TestReport;
  repository: Repository;
}

export type GenerateOutcome = RunOutcome | Created;

/** A refusal that another answer would avoid. A form shows it beside that field. */
export class ProjectError extends RugError {
  constructor(
    readonly field: "owner" | "name" | "folder",
    reason: string,
  ) {
    super(reason);
  }
}

/** GitHub would silently turn any other character into a hyphen. */
export function checkProjectName(name: string): void {
  if (/^[\w.-]{1,100}$/.test(name) && !/^\.+$|\.(git|wiki)$/i.test(name)) return;
  const rule =
    "Use up to 100 letters, digits, hyphens, underscores and dots, and do not end in .git or .wiki.";
  throw new ProjectError("name", name === "" ? "Name the project." : rule);
}

/** The root is "". */
export function checkFolder(folder: string): string {
  try {
    return normalizePath(folder) && writablePath(folder.replaceAll("\\", "/"));
  } catch (error) {
    throw error instanceof RugError ? new ProjectError("folder", error.message) : error;
  }
}

/** The new project as a change to nothing. */
export async function runGenerator(
  { engine }: DeliveryServices,
  request: GenerateRequest,
  { archive, rug, isOwn, isStranger }: ChosenRug,
  base: string,
): Promise<Edit> {
  const parameters = withDeclaredNames(request.parameters, rug);
  const projectName = request.project.name;
  const check = !request.preview;
  const result = await engine.generate({
    archive,
    name: rug.name,
    parameters,
    projectName,
    check,
    moment: request.moment,
  });
  const named = { ...result, parameters: { [PROJECT_NAME]: projectName, ...result.parameters } };
  return {
    archive,
    rug,
    isOwn,
    isStranger,
    base,
    request: { ...request, parameters },
    result: withoutSecrets(named, parameters),
  };
}

import { isModelFile } from "../archive/layout.ts";
import { RugError } from "../errors.ts";
import type { ProjectFiles } from "../project/project-files.ts";
import { callMember } from "../types/call-member.ts";
import type { GuestObject } from "../types/members.ts";
import { ProjectNode } from "../types/project/project-node.ts";
import { checkReturned } from "./apply-editor.ts";
import type { LoadedRug } from "./loaded-archive.ts";
import { PROJECT_NAME } from "./parameters.ts";
import type { Session } from "./session.ts";

/** Returns the new project. */
export function applyGenerator(
  session: Session,
  rug: LoadedRug,
  projectName: string,
  values: Record<string, string>,
): ProjectFiles {
  return session.runAs(rug, values, (self) => {
    const model = rug.archive.files.fork(isModelFile);
    model.name = projectName;
    const files = self.get("startingPoint") ? startingPoint(session, rug, self, model) : model;
    files.name = projectName;
    checkReturned(
      rug,
      self.invoke("populate", session.nodeFor(files), { ...values, [PROJECT_NAME]: projectName }),
    );
    return files;
  });
}

function startingPoint(
  session: Session,
  rug: LoadedRug,
  self: GuestObject,
  model: ProjectFiles,
): ProjectFiles {
  const project = session.nodeFor(model);
  const chosen = self.invoke("startingPoint", project, callMember(project, "context"));
  if (chosen instanceof ProjectNode) return chosen.projectFiles.fork();
  throw new RugError(`The startingPoint of ${rug.name} must return a project.`, rug.declaredAt());
}

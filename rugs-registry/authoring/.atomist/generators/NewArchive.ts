import type { Project, ProjectContext } from "@atomist/rug/model/Project";
import { Generator, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import { ARCHIVE_NAME, ensureArchive } from "../lib/archive";
import { DESCRIPTION, RUG_NAME } from "../lib/scaffold";

@Generator("NewArchive", "Starts an archive of Rugs, with one editor and its passing scenario")
@Tags("rug", "authoring")
export class NewArchive {
  @Parameter({ ...ARCHIVE_NAME, description: "The archive's group: the GitHub owner that will publish it" })
  group = "local";

  @Parameter({ ...RUG_NAME, description: "The first editor's name" })
  editor = "AddNote";

  @Parameter({ ...DESCRIPTION, description: "What the archive is for" })
  description = "Our own Rugs";

  startingPoint(_: Project, context: ProjectContext): Project {
    return context.emptyProject();
  }

  populate(project: Project): void {
    const { group, editor, description } = this;
    project.merge("archive/readme.mustache", "README.md", { project: project.name, editor, description });
    ensureArchive(project, { group, description });
    project.editWith("AddEditor", { name: editor });
  }
}

export const newArchive = new NewArchive();

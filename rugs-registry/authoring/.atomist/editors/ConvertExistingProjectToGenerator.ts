import type { Project } from "@atomist/rug/model/Project";
import { Editor, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import { Pattern } from "@atomist/rug/operations/RugOperation";
import { ARCHIVE_NAME, ensureArchive } from "../lib/archive";
import { addRug, DESCRIPTION, RUG_NAME } from "../lib/scaffold";

@Editor(
  "ConvertExistingProjectToGenerator",
  "Makes this project the model from which a generator starts new ones",
)
@Tags("rug", "authoring")
export class ConvertExistingProjectToGenerator {
  @Parameter({ ...RUG_NAME, description: "The generator's name" })
  generatorName!: string;

  @Parameter({ ...ARCHIVE_NAME, description: "The archive's group: the GitHub owner that will publish it" })
  groupId!: string;

  @Parameter({ ...ARCHIVE_NAME, description: "The archive's name" })
  archiveName!: string;

  @Parameter({ pattern: Pattern.semantic_version, description: "The archive's first version" })
  version = "0.1.0";

  @Parameter(DESCRIPTION)
  description = "Starts a project like this one";

  edit(project: Project): void {
    const { groupId: group, archiveName: artifact, version, description } = this;
    const stepsFile = project.fileExists(".atomist/tests/project/Steps.ts") ? undefined : "Steps.ts";
    ensureArchive(project, { group, artifact, version, description });
    addRug(project, { kind: "generator", name: this.generatorName, description, stepsFile });
  }
}

export const convertExistingProjectToGenerator = new ConvertExistingProjectToGenerator();

import type { Project } from "@atomist/rug/model/Project";
import { Editor, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import { addRug, DESCRIPTION, RUG_NAME } from "../lib/scaffold";

@Editor("AddGenerator", "Adds a generator with a passing scenario, and a .atomist folder if there is none")
@Tags("rug", "authoring")
export class AddGenerator {
  @Parameter({ ...RUG_NAME, description: "The new Rug's name" })
  name!: string;

  @Parameter(DESCRIPTION)
  description = "Starts a project like this one";

  edit(project: Project): void {
    addRug(project, { kind: "generator", name: this.name, description: this.description });
  }
}

export const addGenerator = new AddGenerator();

import type { Project } from "@atomist/rug/model/Project";
import { Editor, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import { addRug, DESCRIPTION, RUG_NAME } from "../lib/scaffold";

@Editor(
  "AddCommandHandler",
  "Adds a command handler with a passing scenario, and a .atomist folder if there is none",
)
@Tags("rug", "authoring")
export class AddCommandHandler {
  @Parameter({ ...RUG_NAME, description: "The new Rug's name" })
  name!: string;

  @Parameter(DESCRIPTION)
  description = "Answers with a greeting";

  edit(project: Project): void {
    addRug(project, { kind: "command-handler", name: this.name, description: this.description });
  }
}

export const addCommandHandler = new AddCommandHandler();

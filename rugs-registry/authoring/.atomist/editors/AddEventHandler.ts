import type { Project } from "@atomist/rug/model/Project";
import { Editor, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import { addRug, DESCRIPTION, RUG_NAME } from "../lib/scaffold";

@Editor(
  "AddEventHandler",
  "Adds an event handler with a passing scenario, and a .atomist folder if there is none",
)
@Tags("rug", "authoring")
export class AddEventHandler {
  @Parameter({ ...RUG_NAME, description: "The new Rug's name" })
  name!: string;

  @Parameter(DESCRIPTION)
  description = "Announces each new issue";

  edit(project: Project): void {
    addRug(project, { kind: "event-handler", name: this.name, description: this.description });
  }
}

export const addEventHandler = new AddEventHandler();

import type { Project } from "@atomist/rug/model/Project";
import { Editor, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import { addRug, DESCRIPTION, RUG_NAME } from "../lib/scaffold";

@Editor("AddEditor", "Adds an editor with a passing scenario, and a .atomist folder if there is none")
@Tags("rug", "authoring")
export class AddEditor {
  @Parameter({ ...RUG_NAME, description: "The new Rug's name" })
  name!: string;

  @Parameter(DESCRIPTION)
  description = "Adds a line to NOTES.md";

  edit(project: Project): void {
    addRug(project, { kind: "editor", name: this.name, description: this.description });
  }
}

export const addEditor = new AddEditor();

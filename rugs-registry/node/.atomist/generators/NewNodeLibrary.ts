import type { Json, Project } from "@atomist/rug/model/Core";
import { Generator, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import type { PopulateProject } from "@atomist/rug/operations/ProjectGenerator";

// The model project is the root of this archive.
const MODEL_DESCRIPTION = "A Node.js library";

@Generator("NewNodeLibrary", "Start a Node.js library: an ES module with tests and no dependencies")
@Tags("node", "javascript", "npm", "library")
export class NewNodeLibrary implements PopulateProject {
  @Parameter({
    displayName: "Scope",
    description: "The npm scope to publish under",
    pattern: "^@?[a-z0-9][a-z0-9._-]*$",
    validInput: "a lower-case npm scope, such as @my-team",
    required: false,
  })
  scope?: string;

  @Parameter({
    displayName: "Description",
    description: "What the library does, in one line",
    pattern: "^.+$",
    validInput: "one line of text",
    maxLength: 200,
  })
  description = MODEL_DESCRIPTION;

  populate(project: Project): void {
    // npm takes no capitals, and no leading dot or underscore.
    const bareName = project.name.toLowerCase().replace(/^[._]+/, "");
    const name = this.scope ? `@${this.scope.replace("@", "")}/${bareName}` : bareName;

    const manifest = project.context.pathExpressionEngine.as<Json>(project.findFile("package.json"), "Json");
    manifest.set("name", name);
    manifest.set("description", this.description);

    const readme = project.findFile("README.md");
    readme.replace('from "library"', `from "${name}"`);
    readme.replace(`# library\n\n${MODEL_DESCRIPTION}`, `# ${name}\n\n${this.description}`);

    project.describeChange(
      `Created the package \`${name}\`. \`npm test\` runs its tests, with nothing to install.`,
    );
  }
}

export const newNodeLibrary = new NewNodeLibrary();

export const GREETING_EDITOR = `import { Editor, Parameter } from "@atomist/rug/operations/Decorators";

@Editor("AddGreeting", "adds a greeting to the README")
class AddGreeting {
  @Parameter({ description: "Whom to greet", pattern: "^[^!]+$", validInput: "text without an exclamation mark" })
  name: string;

  @Parameter({ description: "Not used", pattern: "@any", required: false })
  password = "";

  edit(project) {
    const readme = project.findFile("README.md");
    if (readme.content.includes("Hello")) return;
    readme.append("Hello, " + this.name + "\\n");
    project.describeChange("Greeted " + this.name + " " + this.password);
  }
}
export const editor = new AddGreeting();
`;

/** A repository with an editor of its own, `AddGreeting`, and a scenario for it. */
export const GREETING_PROJECT = {
  "README.md": "# Shop\n",
  ".atomist/manifest.yml": "group: acme\nartifact: rugs\nversion: 1.2.0\n",
  ".atomist/editors/AddGreeting.ts": GREETING_EDITOR,
  ".atomist/tests/project/Greeting.feature": `Feature: Greeting
  Scenario: A README gets a greeting
    Given a README
    When the world is greeted
    Then the README greets
`,
  ".atomist/tests/project/Steps.ts": `import { Given, Then, When } from "@atomist/rug/test/project/Core";

Given("a README", (project) => project.addFile("README.md", ""));
When("the world is greeted", (project, world) => world.editWith(world.editor("AddGreeting"), { name: "world" }));
Then("the README greets", (project) => project.fileContains("README.md", "Hello, world"));
`,
};

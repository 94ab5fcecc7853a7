import type { Project } from "@atomist/rug/model/Core";
import { Given, rugAssert, rugAssertEqual, Then, When } from "@atomist/rug/test/project/Core";

Given("a file (\\S+):", (project, _world, path: string, text: string) => project.addFile(path, `${text}\n`));

// Every scenario also proves that asking again changes nothing.
When("(\\w+) runs(?: with (.+))?", (project, world, name: string, pairs?: string) => {
  const parameters = Object.fromEntries(pairs?.split(", ").map((pair) => pair.split("=")) ?? []);
  world.editWith(world.editor(name), parameters);
  const once = contentsOf(project);
  world.editWith(world.editor(name), parameters);
  rugAssert(() => contentsOf(project) === once, "A second run changed the project again.");
});

Then("(\\S+) is:", (project, _world, path: string, text: string) => {
  rugAssertEqual(project.findFile(path)?.content, `${text}\n`);
});

function contentsOf(project: Project): string {
  return JSON.stringify(project.files.map(({ path, content }) => [path, content]));
}

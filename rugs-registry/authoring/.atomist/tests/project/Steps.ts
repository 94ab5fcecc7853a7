import { Given, Then, When } from "@atomist/rug/test/project/Core";

Given("the file (\\S+)", (project, _world, path: string, text: string) => project.addFile(path, `${text}\n`));

Given("(\\w+) has run", (project, _world, editor: string) => project.editWith(editor));

When("(\\w+) runs", (_project, world, editor: string) => world.editWith(world.editor(editor)));

When('(\\w+) adds "(.*)"', (_project, world, editor: string, name: string) => {
  world.editWith(world.editor(editor), { name });
});

When('(\\w+) generates "(.*)"', (_project, world, generator: string, name: string) => {
  world.generateWith(world.generator(generator), name);
});

When("it is converted to a generator", (_project, world) => {
  world.editWith(world.editor("ConvertExistingProjectToGenerator"), {
    generatorName: "NewService",
    groupId: "my-team",
    archiveName: "seeds",
    description: 'A "plain" service',
  });
});

Then("(\\S+) is", (project, _world, path: string, text: string) => project.fileHasContent(path, `${text}\n`));

import { When } from "@atomist/rug/test/project/Core";

When(
  "NewNodeLibrary creates (\\S+)(?: in the scope (\\S+))?",
  (_project, world, name: string, scope?: string) => {
    world.generateWith(world.generator("NewNodeLibrary"), name, scope ? { scope } : {});
  },
);

When("FindOldNodeVersions accepts nothing before (\\d+)", (_project, world, oldest: string) => {
  world.reviewWith(world.reviewer("FindOldNodeVersions"), { oldest });
});

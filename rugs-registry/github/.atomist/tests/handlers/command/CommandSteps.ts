import {
  rugAssert,
  rugAssertEqual,
  Then,
  When,
  type CommandHandlerScenarioWorld as World,
} from "@atomist/rug/test/handler/Core";
import { linesOf, parametersIn } from "../Plans";

When("(\\w+) is asked with (.+)", (world: World, name: string, pairs: string) => {
  world.invokeHandler(world.commandHandler(name), parametersIn(pairs));
});

Then("the plan is (.+)", (world: World, line: string) => {
  rugAssertEqual(linesOf(world.plan()), line);
  rugAssert(() => world.planIsInternallyValid(), "The plan names a Rug that does not exist.");
});

Then("the plan starts with (.+)", (world: World, start: string) => {
  rugAssertEqual(linesOf(world.plan()).slice(0, start.length), start);
});

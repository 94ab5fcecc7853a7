Feature: Steps written from a feature file

  Background:
    Given the file .atomist/tests/project/Shop.feature
      """
      Feature: Shop
        Scenario Outline: Buying
          Given an empty project
          And a basket (empty)
          When I buy <count> pears
          Then changes were made
          But I owe <sum>
          Examples:
            | count | sum |
            | 2     | 4   |
      """

  Scenario: Only the steps that have no definition are added
    Given the file .atomist/tests/project/ShopSteps.ts
      """
      import { When } from "@atomist/rug/test/project/Core";

      When("I buy (\\d+) pears", () => {});
      """
    When AddMissingSteps runs
    Then .atomist/tests/project/ShopSteps.ts is
      """
      import { Given, Then } from "@atomist/rug/test/project/Core";
      import { When } from "@atomist/rug/test/project/Core";

      When("I buy (\\d+) pears", () => {});

      Given("a basket \\(empty\\)", (project, world) => {
        throw new Error("This step is not written yet.");
      });

      Then("I owe (.*)", (project, world, value1: string) => {
        throw new Error("This step is not written yet.");
      });
      """

  Scenario: A second run adds nothing
    Given AddMissingSteps has run
    When AddMissingSteps runs
    Then no changes were made

Feature: Scaffolds for new Rugs

  Scenario Outline: <editor> starts an archive with a Rug and its scenario
    Given an empty project
    When <editor> adds "Tidy"
    Then file at .atomist/<script>/Tidy.ts should contain export class Tidy
    And file at .atomist/tests/<tests>/Tidy.feature should exist
    And file at .atomist/tests/<tests>/TidySteps.ts should exist
    And file at .atomist/package.json should contain "@local/project-scenario-world"

    Examples:
      | editor            | script           | tests            |
      | AddEditor         | editors          | project          |
      | AddGenerator      | generators       | project          |
      | AddCommandHandler | handlers/command | handlers/command |
      | AddEventHandler   | handlers/event   | handlers/event   |

  Scenario: A Rug that exists is left alone
    Given the file .atomist/editors/Tidy.ts
      """
      // Somebody's work
      """
    When AddEditor adds "Tidy"
    Then no changes were made

  Scenario: A name that another Rug has is declined
    Given the file .atomist/generators/Seeds.ts
      """
      @Generator("Tidy", "Starts tidily")
      """
    When AddEditor adds "Tidy"
    Then it was not applicable
    And the reason contains .atomist/generators/Seeds.ts

  Scenario: A project becomes a generator
    Given an empty project
    When it is converted to a generator
    Then file at .atomist/package.json should contain "@my-team/seeds"
    And file at .atomist/generators/NewService.ts should contain "A \"plain\" service"
    And file at .atomist/tests/project/Steps.ts should exist

  Scenario: A new archive has a first editor
    When NewArchive generates "team-rugs"
    Then file at .atomist/package.json should contain "@local/team-rugs"
    And file at .atomist/editors/AddNote.ts should exist

Feature: NewNodeLibrary

  Scenario: The library takes its own name
    Given an empty project
    When NewNodeLibrary creates Slugs
    Then file at package.json should contain "name": "slugs"
    And file at README.md should contain from "slugs"
    And file at test/index.test.js should exist

  Scenario: It can have a scope
    Given an empty project
    When NewNodeLibrary creates slugs in the scope @acme
    Then file at package.json should contain "name": "@acme/slugs"
    And file at README.md should contain # @acme/slugs

Feature: FindOldNodeVersions

  Scenario: Versions past their end of life are found and fixed
    Given a file package.json:
      """
      {
        "engines": { "node": ">=14" }
      }
      """
    And a file Dockerfile:
      """
      # Built on node:12 once
      FROM node:16-alpine
      """
    And a file .github/workflows/ci.yml:
      """
      jobs:
        test:
          strategy:
            matrix:
              node:
                - 16
                - 18
                - 26
      """
    When FindOldNodeVersions reviews the project
    Then there are 4 findings
    And a polish finding at package.json:2 says admits a Node.js that is past its end of life
    And a major finding at Dockerfile:2 says uses a Node.js
    And a major finding at .github/workflows/ci.yml:6 says uses a Node.js
    When the fixes are applied
    And FindOldNodeVersions reviews the project
    Then there are no findings

  Scenario: A team sets its own oldest version
    Given a file .nvmrc:
      """
      v26.1.0
      """
    When FindOldNodeVersions reviews the project
    Then there are no findings
    When FindOldNodeVersions accepts nothing before 28
    Then a major finding at .nvmrc:1 says older than 28

  Scenario: A project without Node.js
    Given an empty project
    When FindOldNodeVersions reviews the project
    Then it was not applicable

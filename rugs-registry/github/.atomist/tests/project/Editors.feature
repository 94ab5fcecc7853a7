Feature: Editors that move a service to another version of a library

  Scenario: An upgrade keeps the sign of each range, and leaves peers and fixtures
    Given a file package.json:
      """
      {
        "dependencies": { "@acme/money": "^1.2.0" },
        "peerDependencies": { "@acme/money": "1" }
      }
      """
    And a file web/package.json:
      """
      { "devDependencies": { "@acme/money": "2.0.0-rc.1" } }
      """
    And a file test/fixtures/package.json:
      """
      { "dependencies": { "@acme/money": "0.1.0" } }
      """
    When UpgradeNpmDependency runs with name=@acme/money, version=2.0.0
    Then package.json is:
      """
      {
        "dependencies": { "@acme/money": "^2.0.0" },
        "peerDependencies": { "@acme/money": "1" }
      }
      """
    And file at web/package.json should contain "2.0.0" }
    And file at test/fixtures/package.json should contain "0.1.0"

  Scenario: A later version stays
    Given a file package.json:
      """
      { "dependencies": { "money": "~1.10.0" } }
      """
    When UpgradeNpmDependency runs with name=money, version=1.9.0
    Then no changes were made

  Scenario Outline: An upgrade declines <name>
    Given a file package.json:
      """
      { "dependencies": { "money": "workspace:*" } }
      """
    When UpgradeNpmDependency runs with name=<name>, version=2.0.0
    Then it was not applicable
    And the reason contains <reason>

    Examples:
      | name  | reason                   |
      | money | no single version        |
      | time  | No package.json asks for |

  Scenario: A trial takes an npm package from git
    Given a file package.json:
      """
      { "dependencies": { "money": "^1.2.0" } }
      """
    When UseLibraryCommit runs with commit=https://github.com/acme/money.git#abc123, npmName=money
    Then package.json is:
      """
      { "dependencies": { "money": "git+https://github.com/acme/money.git#abc123" } }
      """

  Scenario: A trial takes a Maven artifact at its snapshot, and records the commit
    Given a file pom.xml:
      """
      <project><dependencies>
        <dependency><groupId>com.acme</groupId><artifactId>money</artifactId><version>1.2.0</version></dependency>
      </dependencies></project>
      """
    When UseLibraryCommit runs with commit=https://github.com/acme/money.git#abc123, mavenArtifacts=com.acme:money, mavenVersion=1.3.0-SNAPSHOT
    Then file at pom.xml should contain <version>1.3.0-SNAPSHOT</version>
    And file at .rug-trial should contain money.git#abc123

  Scenario: A trial declines a service that does not use the library
    Given an empty project
    When UseLibraryCommit runs with commit=https://github.com/acme/money.git#abc123, npmName=money
    Then it was not applicable

Feature: Handlers for closed issues, releases and trials

  Background:
    Given the library acme/money, which is @acme/money on npm and com.acme:money in Maven
    And acme/shop uses it through npm, acme/billing through Maven, and acme/docs not at all

  Scenario: A closed issue can be reopened
    Given AnnounceClosedIssue is on
    When issue 12 is closed
    Then the message offers Reopen, which runs ReopenIssue on issue 12

  Scenario: Editing a closed issue says nothing
    Given AnnounceClosedIssue is on
    When issue 12 is edited
    Then no handler fired

  Scenario: A release upgrades the repositories that use the library
    Given UpgradeDependents is on
    When v2.0.0 is released
    Then the steps are:
      """
      UpgradeNpmDependency acme/shop name=@acme/money version=2.0.0
      UpgradeMavenDependency acme/billing groupId=com.acme artifactId=money version=2.0.0
      """

  Scenario: A list narrows the search
    Given UpgradeDependents is on with repositories=shop
    When money-2.1.0 is released
    Then the steps are:
      """
      UpgradeNpmDependency acme/shop name=@acme/money version=2.1.0
      """

  Scenario: A preview upgrades nothing
    Given UpgradeDependents is on
    When v2.0.0-rc.1 is released
    Then there are no steps

  Scenario: A pull request is tried in a service
    Given TryInDependents is on with repositories=shop, githubUrl=https://github.com, mavenVersion=pr{number}-{version}
    When pull request 7 is opened from a branch
    Then the steps are:
      """
      UseLibraryCommit acme/shop rug/try/acme/money/7 commit=https://github.com/acme/money.git#abc123 npmName=@acme/money mavenArtifacts=com.acme:money mavenVersion=pr7-2.0.0-SNAPSHOT
      """

  Scenario: A fork's pull request is not tried
    Given TryInDependents is on with repositories=shop, githubUrl=https://github.com
    When pull request 7 is opened from a fork
    Then no handler fired

  Scenario: Closing the pull request ends the trial
    Given TryInDependents is on with repositories=shop, githubUrl=https://github.com
    When pull request 7 is closed from a branch
    Then the steps are:
      """
      delete-github-branch owner=acme repo=shop branch=rug/try/acme/money/7
      """

  Scenario Outline: A trial that has <status> is reported on the library's pull request
    Given ReportTrial is on
    When the build of a <trigger> on rug/try/acme/money/7 has <status>
    Then the steps are:
      """
      comment-github-issue owner=acme repo=money issue=7 comment=`acme/shop` **<result>** with this pull request: see [CI](<https://ci.example.com/1>).
      """

    Examples:
      | trigger      | status | result |
      | push         | passed | passes |
      | pull request | failed | fails  |

  Scenario Outline: The build of a <trigger> on <branch> is not reported
    Given ReportTrial is on
    When the build of a <trigger> on <branch> has passed
    Then there are no steps

    Examples:
      | trigger | branch               |
      | push    | main                 |
      | fork    | rug/try/acme/money/7 |

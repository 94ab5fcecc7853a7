Feature: UpgradeNodeVersion

  Scenario Outline: For <version>, the range <before> becomes <after>
    Given a file package.json:
      """
      { "engines": { "node": "<before>" } }
      """
    When UpgradeNodeVersion runs with version=<version>
    Then package.json is:
      """
      { "engines": { "node": "<after>" } }
      """

    Examples:
      | version | before                 | after         |
      | 24      | >=18                   | >=24          |
      | 24      | ^20.11.0               | ^24.0.0       |
      | 24      | ~20.11.0               | ~24           |
      | 24      | 20.x                   | 24.x          |
      | 24      | >= 18.17 <21           | >= 24.0 <25   |
      | 24      | ^20 \|\| ^22 \|\| >=26 | ^24 \|\| >=26 |
      | 24      | ^24.11.0               | ^24.11.0      |
      | 24.11.1 | >=20.0.0               | >=24.11.1     |
      | 22      | >=24                   | >=24          |

  Scenario Outline: For <version>, <before> in <file> becomes <after>
    Given a file <file>:
      """
      <before>
      """
    When UpgradeNodeVersion runs with version=<version>
    Then <file> is:
      """
      <after>
      """

    Examples:
      | version | file                 | before         | after          |
      | 24      | .nvmrc               | v20.11.1       | v24            |
      | 24      | .nvmrc               | lts/iron       | 24             |
      | 24      | .nvmrc               | lts/*          | lts/*          |
      | 24.11.1 | web/.node-version    | 20.11.1        | 24.11.1        |
      | 24.11.1 | mise.toml            | node = "20"    | node = "24"    |
      | 24.11.1 | .tool-versions       | nodejs 20.11.1 | nodejs 24.11.1 |
      | 24      | .tool-versions       | nodejs 20.11.1 | nodejs 20.11.1 |
      | 24      | test/fixtures/.nvmrc | 20             | 20             |

  Scenario: npm's lockfile follows
    Given a file package.json:
      """
      { "engines": { "node": ">=18" } }
      """
    And a file package-lock.json:
      """
      { "packages": { "": { "engines": { "node": ">=18" } }, "node_modules/a": { "engines": { "node": ">=18" } } } }
      """
    When UpgradeNodeVersion runs with version=24
    Then package-lock.json is:
      """
      { "packages": { "": { "engines": { "node": ">=24" } }, "node_modules/a": { "engines": { "node": ">=18" } } } }
      """

  Scenario: Images keep their variant
    Given a file Dockerfile:
      """
      ARG NODE_VERSION=20
      FROM node:${NODE_VERSION}-bookworm-slim AS build
      FROM node:20.11-alpine@sha256:0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef AS test
      FROM acme/node:3
      """
    When UpgradeNodeVersion runs with version=24
    Then Dockerfile is:
      """
      ARG NODE_VERSION=24
      FROM node:${NODE_VERSION}-bookworm-slim AS build
      FROM node:24-alpine AS test
      FROM acme/node:3
      """

  Scenario: A workflow's versions move, and its matrix loses the older ones
    Given a file .github/workflows/ci.yml:
      """
      env:
        NODE_VERSION: "20" # for releases
      jobs:
        test:
          strategy:
            matrix:
              node: [18, 20, 24]
          steps:
            - uses: actions/setup-node@v4
              with:
                node-version: ${{ matrix.node }}
        lint:
          container: node:20-slim
          steps:
            - uses: actions/setup-node@v4
              with:
                node-version: 20.x
      """
    When UpgradeNodeVersion runs with version=22
    Then .github/workflows/ci.yml is:
      """
      env:
        NODE_VERSION: "22" # for releases
      jobs:
        test:
          strategy:
            matrix:
              node: [22, 24]
          steps:
            - uses: actions/setup-node@v4
              with:
                node-version: ${{ matrix.node }}
        lint:
          container: node:22-slim
          steps:
            - uses: actions/setup-node@v4
              with:
                node-version: 22.x
      """

  Scenario: A matrix with a special case for an older version is left to a person
    Given a file .github/workflows/ci.yml:
      """
      jobs:
        test:
          strategy:
            matrix:
              node: [18, 20]
              exclude:
                - { node: 18, os: windows-latest }
      """
    When UpgradeNodeVersion runs with version=22
    Then no changes were made

  Scenario: It needs a place that could name a version
    Given an empty project
    When UpgradeNodeVersion runs with version=24
    Then it was not applicable
    And the reason contains It needs a package.json

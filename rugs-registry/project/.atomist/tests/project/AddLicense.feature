Feature: AddLicense

  Scenario: A project gets the text, and package.json the identifier
    Given a file package.json:
      """
      {
        "name": "shop"
      }
      """
    When AddLicense runs with license=mit, holder=Acme & Co, year=2024
    Then file at LICENSE should contain Copyright (c) 2024 Acme & Co
    And package.json is:
      """
      {
        "name": "shop",
        "license": "MIT"
      }
      """

  Scenario Outline: <license> is added, and is not mistaken for <other>
    Given an empty project
    When AddLicense runs with license=<license>
    And AddLicense runs with license=<other>
    Then file at LICENSE should contain <words>
    And it was not applicable
    And the reason contains `LICENSE` holds a licence other than <other>

    Examples:
      | license          | words                      | other        |
      | Apache-2.0       | Apache License             | MPL-2.0      |
      | BSD-2-Clause     | BSD 2-Clause               | BSD-3-Clause |
      | BSD-3-Clause     | Neither the name           | BSD-2-Clause |
      | GPL-3.0-or-later | GNU GENERAL PUBLIC LICENSE | Apache-2.0   |
      | ISC              | with or without fee        | MIT          |
      | MPL-2.0          | Mozilla Public License     | GPL-3.0-only |

  Scenario: The same licence under another name is left as it is
    Given a file COPYING.txt:
      """
          Apache License
          Version 2.0, January 2004
      """
    When AddLicense runs with license=Apache-2.0
    Then no changes were made

  Scenario: Another licence is replaced on request, in its own file
    Given a file LICENSE.md:
      """
      All rights reserved.
      """
    When AddLicense runs with license=MIT, replace=true
    Then file at LICENSE.md should contain MIT License

  Scenario Outline: A licence that only <file> declares is respected
    Given a file <file>:
      """
      <content>
      """
    When AddLicense runs with license=MIT
    Then it was not applicable
    And the reason contains replace=true

    Examples:
      | file         | content                     |
      | package.json | { "license": "UNLICENSED" } |
      | Cargo.toml   | license = "Apache-2.0"      |

Feature: Commands for issues, pull requests and tags

  Scenario Outline: <handler> calls its function for <given>
    When <handler> is asked with <given>
    Then the plan is <planned>

    Examples:
      | handler          | given               | planned                                               |
      | CreateIssue      | title=Slow          | create-github-issue title=Slow                        |
      | CloseIssue       | issue=12            | close-github-issue issue=12                           |
      | ReopenIssue      | issue=#12           | reopen-github-issue issue=#12                         |
      | LabelIssue       | issue=12, label=bug | add-label-github-issue issue=12 label=bug             |
      | MergePullRequest | pr=7                | merge-github-pull-request issue=7 mergeMethod=merge   |
      | MergePullRequest | pr=7, method=squash | merge-github-pull-request issue=7 mergeMethod=squash  |

  Scenario: An action may name the repository of the issue to reopen
    When ReopenGitHubIssue is asked with issue=12, owner=acme, repo=shop
    Then the plan is reopen-github-issue issue=12 owner=acme repo=shop

  Scenario: An issue is named by its number
    When CloseIssue is asked with issue=twelve
    Then parameters were invalid

  Scenario: The latest tag is asked of the server's own GitHub
    When LatestTag is asked with apiUrl=https://git.example.com/api/v3/, owner=acme, repo=shop
    Then the plan is http method=get url=https://git.example.com/api/v3/repos/acme/shop/tags?per_page=100

  Scenario: The day is that of whoever asks
    When WhatDidIDoToday is asked with login=maintainer
    Then the plan starts with search-github-issues q=is:issue involves:maintainer updated:>=20

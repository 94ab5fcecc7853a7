# The manifest from which GitHub creates the App. `rug serve` adds the URLs when you register.
# Editing this file does not change an App that exists: do that in the App's settings on GitHub.
name: Rug
description: Turns a comment such as "/rug edit AddHystrix" into a tested pull request.
public: false

default_events:
  - check_run
  - check_suite
  - create
  - delete
  - issue_comment
  - issues
  - label
  - pull_request
  - pull_request_review
  - pull_request_review_comment
  - push
  - release
  - repository
  - status
  - workflow_run

default_permissions:
  actions: read # tell handlers of workflow runs
  administration: write # create repositories from generators; optional, see docs/web.md
  checks: write # post test reports and reviews
  contents: write # clone, and push rug/… branches
  issues: write # react and reply
  members: read # ask whether a commenter may create a repository
  metadata: read # ask whether a commenter may write
  pull_requests: write # open pull requests, and reply on them
  statuses: read # tell handlers of commit statuses
  workflows: write # let an editor change .github/workflows

# The manifest from which GitHub creates the App. `rug serve` adds the URLs when you register.
# Editing this file does not change an App that exists: do that in the App's settings on GitHub.
name: Rug
description: Turns a comment such as "/rug edit AddHystrix" into a tested pull request.
public: false

default_events:
  - issue_comment
  - push

default_permissions:
  checks: write # post the test report
  contents: write # clone, and push rug/… branches
  issues: write # react and reply
  metadata: read # ask whether a commenter may write
  pull_requests: write # open pull requests, and reply on them
  workflows: write # let an editor change .github/workflows

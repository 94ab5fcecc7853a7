import type { Issue } from "@atomist/cortex/Issue";
import { EventHandler, Tags } from "@atomist/rug/operations/Decorators";
import { type HandleEvent, LifecycleMessage } from "@atomist/rug/operations/Handlers";
import type { Match } from "@atomist/rug/tree/PathExpression";

@EventHandler(
  "AnnounceClosedIssue",
  "Say that an issue was closed, and offer to reopen it",
  "/Issue()[@action='closed'][/closedBy::GitHubId()]?",
)
@Tags("github", "issues")
export class AnnounceClosedIssue implements HandleEvent<Issue, Issue> {
  handle({ root: issue }: Match<Issue, Issue>): LifecycleMessage {
    // An action runs once, so each closing gets a message of its own.
    const id = `closed/${issue.repo.owner}/${issue.repo.name}/${issue.number}/${issue.closedAt}`;
    return new LifecycleMessage(issue, id).addAction({
      label: "Reopen",
      instruction: { kind: "command", name: "ReopenIssue", parameters: { issue: issue.number } },
    });
  }
}

export const announceClosedIssue = new AnnounceClosedIssue();

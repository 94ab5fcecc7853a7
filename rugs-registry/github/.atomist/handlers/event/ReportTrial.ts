import type { Build } from "@atomist/cortex/Build";
import { EventHandler, Tags } from "@atomist/rug/operations/Decorators";
import { EventPlan, type HandleEvent, type HandlerContext } from "@atomist/rug/operations/Handlers";
import type { Match } from "@atomist/rug/tree/PathExpression";
import { trialOn } from "../../lib/Trials";

@EventHandler(
  "ReportTrial",
  "Tell a library's pull request how this service built with it",
  "/Build()[@status='passed' or @status='failed' or @status='broken']",
)
@Tags("github", "builds", "pull-requests")
export class ReportTrial implements HandleEvent<Build, Build> {
  handle(event: Match<Build, Build> & HandlerContext): EventPlan {
    const { root: build } = event;
    const trial = trialOn(branchOf(event));
    if (!trial) return new EventPlan();
    const result = build.status === "passed" ? "**passes**" : "**fails**";
    const name = build.name.replace(/[^\w .-]/g, "") || "the build";
    const comment = `\`${build.repo.owner}/${build.repo.name}\` ${result} with this pull request: see [${name}](<${build.buildUrl}>).`;
    return new EventPlan().add({
      instruction: { kind: "execute", name: "comment-github-issue", parameters: { ...trial, comment } },
    });
  }
}

/** Never a fork's branch, which anyone can name as they like. */
function branchOf({ root, pathExpressionEngine }: Match<Build, Build> & HandlerContext): string {
  const has = (path: string): boolean => pathExpressionEngine.evaluate(root, path).matches.length > 0;
  if (has("/push::Push()")) return root.push.branch;
  return has("/pullRequest::PullRequest()/branch::Branch()") ? root.pullRequest.branch.name : "";
}

export const reportTrial = new ReportTrial();

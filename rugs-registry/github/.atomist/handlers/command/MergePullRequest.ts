import { CommandHandler, Intent, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import { type CommandPlan, type HandleCommand, ResponseMessage } from "@atomist/rug/operations/Handlers";
import { call, hashed, NUMBER } from "../../lib/Replies";

@CommandHandler("MergePullRequest", "Merge a pull request")
@Intent("merge pr")
@Tags("github", "pull-requests")
export class MergePullRequest implements HandleCommand {
  @Parameter({ description: "The pull request's number", ...NUMBER })
  pr!: string;

  @Parameter({
    description: "How to merge it",
    pattern: "^(merge|squash|rebase)$",
    validInput: "merge, squash or rebase",
    required: false,
  })
  method = "merge";

  handle(): CommandPlan {
    const done = new ResponseMessage(`Merged ${hashed(this.pr)}.`);
    return call("merge-github-pull-request", { issue: this.pr, mergeMethod: this.method }, done);
  }
}

export const mergePullRequest = new MergePullRequest();

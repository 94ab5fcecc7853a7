import {
  CommandHandler,
  Intent,
  MappedParameter,
  Parameter,
  ParseJson,
  ResponseHandler,
  Tags,
} from "@atomist/rug/operations/Decorators";
import {
  type CommandPlan,
  type HandleCommand,
  type HandleResponse,
  MappedParameters,
  type Response,
  ResponseMessage,
} from "@atomist/rug/operations/Handlers";
import { call, hashed, link, NUMBER, reply } from "../../lib/Replies";

interface CreatedIssue {
  number: number;
  title: string;
  html_url: string;
}

@CommandHandler("CreateIssue", "Open an issue in this repository")
@Intent("create issue")
@Tags("github", "issues")
export class CreateIssue implements HandleCommand {
  @Parameter({ description: "The title", pattern: "^.*\\S.*$", validInput: "one line", maxLength: 256 })
  title!: string;

  @Parameter({ description: "The text, in Markdown", pattern: "@any", required: false })
  body = "";

  handle(): CommandPlan {
    const { title, body } = this;
    return call("create-github-issue", { title, body }, { kind: "respond", name: "ShowCreatedIssue" });
  }
}

@ResponseHandler("ShowCreatedIssue", "Reply with a link to the new issue")
export class ShowCreatedIssue implements HandleResponse<CreatedIssue> {
  handle(@ParseJson { body: issue }: Response<CreatedIssue>): ResponseMessage {
    return reply(`Opened ${link(`#${issue.number} ${issue.title}`, issue.html_url)}.`);
  }
}

@CommandHandler("CloseIssue", "Close an issue")
@Intent("close issue")
@Tags("github", "issues")
export class CloseIssue implements HandleCommand {
  @Parameter({ description: "The issue's number", ...NUMBER })
  issue!: string;

  handle(): CommandPlan {
    const { issue } = this;
    return call("close-github-issue", { issue }, new ResponseMessage(`Closed ${hashed(issue)}.`));
  }
}

@CommandHandler("ReopenIssue", "Reopen an issue")
@Intent("reopen issue")
@Tags("github", "issues")
export class ReopenIssue implements HandleCommand {
  @Parameter({ description: "The issue's number", ...NUMBER })
  issue!: string;

  handle(): CommandPlan {
    const { issue } = this;
    return call("reopen-github-issue", { issue }, new ResponseMessage(`Reopened ${hashed(issue)}.`));
  }
}

/** The name, and the parameters, by which handlers written for Atomist ask for it. */
@CommandHandler("ReopenGitHubIssue", "Reopen the issue that a message's action names")
@Tags("github", "issues")
export class ReopenGitHubIssue implements HandleCommand {
  @Parameter({ description: "The issue's number", ...NUMBER })
  issue!: string;

  @MappedParameter(MappedParameters.GITHUB_REPO_OWNER)
  owner!: string;

  @MappedParameter(MappedParameters.GITHUB_REPOSITORY)
  repo!: string;

  handle(): CommandPlan {
    const { issue, owner, repo } = this;
    return call(
      "reopen-github-issue",
      { issue, owner, repo },
      new ResponseMessage(`Reopened ${hashed(issue)}.`),
    );
  }
}

@CommandHandler("LabelIssue", "Put a label on an issue or a pull request")
@Intent("label issue")
@Tags("github", "issues")
export class LabelIssue implements HandleCommand {
  @Parameter({ description: "The issue's number", ...NUMBER })
  issue!: string;

  @Parameter({ description: "The label", pattern: "^.*\\S.*$", validInput: "a label's name", maxLength: 50 })
  label!: string;

  handle(): CommandPlan {
    const { issue, label } = this;
    const done = new ResponseMessage(`${hashed(issue)} has the label ${label}.`);
    return call("add-label-github-issue", { issue, label }, done);
  }
}

export const createIssue = new CreateIssue();
export const showCreatedIssue = new ShowCreatedIssue();
export const closeIssue = new CloseIssue();
export const reopenIssue = new ReopenIssue();
export const reopenGitHubIssue = new ReopenGitHubIssue();
export const labelIssue = new LabelIssue();

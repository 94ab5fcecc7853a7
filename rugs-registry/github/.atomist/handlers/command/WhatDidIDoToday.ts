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
import type { ListedIssue } from "@atomist/rugs/operations/messages/MessageRendering";
import { call, link, reply } from "../../lib/Replies";

const DAY = 24 * 3_600_000;

/** GitHub searches issues and pull requests apart, so the first answer is handed on to the second. */
function search(kind: "issue" | "pr", query: string, next: object): CommandPlan {
  const parameters = { q: `is:${kind} ${query}`, perPage: 50 };
  return call("search-github-issues", parameters, { kind: "respond", name: "ShowMyDay", parameters: next });
}

@CommandHandler(
  "WhatDidIDoToday",
  "List your issues and pull requests here that changed in the last 24 hours",
)
@Intent("what did I do today")
@Tags("github", "issues", "pull-requests")
export class WhatDidIDoToday implements HandleCommand {
  @MappedParameter(MappedParameters.GITHUB_USER_LOGIN)
  login!: string;

  handle(): CommandPlan {
    const since = new Date(Date.now() - DAY).toISOString().slice(0, 19);
    const query = `involves:${this.login} updated:>=${since}Z`;
    return search("issue", query, { query });
  }
}

@ResponseHandler("ShowMyDay", "Reply with the issues and pull requests that were found")
export class ShowMyDay implements HandleResponse<ListedIssue[]> {
  @Parameter({
    description: "What is still to be searched among pull requests",
    pattern: "@any",
    required: false,
  })
  query = "";

  @Parameter({ description: "The lines so far", pattern: "@any", required: false })
  earlier = "";

  handle(@ParseJson { body: found }: Response<ListedIssue[]>): CommandPlan | ResponseMessage {
    const lines = found.map(
      ({ number, title, state, issueUrl }) => `• ${link(`#${number} ${title}`, issueUrl)} (${state})`,
    );
    if (this.query) return search("pr", this.query, { earlier: lines.join("\n") });
    const all = [this.earlier, ...lines].filter(Boolean);
    if (all.length === 0)
      return new ResponseMessage("Nothing that involves you changed here in the last 24 hours.");
    return reply("These involve you, and changed in the last 24 hours:", ...all);
  }
}

export const whatDidIDoToday = new WhatDidIDoToday();
export const showMyDay = new ShowMyDay();

import {
  CommandHandler,
  Intent,
  MappedParameter,
  ParseJson,
  ResponseHandler,
  Secrets,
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
import { call } from "../../lib/Replies";
import { compareVersions, versionIn } from "../../lib/Versions";

interface Tag {
  name: string;
  commit: { sha: string };
}

@CommandHandler("LatestTag", "Show the tag with the highest version")
@Intent("latest tag")
@Secrets("github://team_token")
@Tags("github", "tags")
export class LatestTag implements HandleCommand {
  @MappedParameter(MappedParameters.GITHUB_API_URL)
  apiUrl!: string;

  @MappedParameter(MappedParameters.GITHUB_REPO_OWNER)
  owner!: string;

  @MappedParameter(MappedParameters.GITHUB_REPOSITORY)
  repo!: string;

  handle(): CommandPlan {
    const url = `${this.apiUrl.replace(/\/$/, "")}/repos/${this.owner}/${this.repo}/tags?per_page=100`;
    const config = { headers: { Authorization: "token #{github://team_token}" } };
    return call("http", { method: "get", url, config }, { kind: "respond", name: "ShowLatestTag" });
  }
}

@ResponseHandler("ShowLatestTag", "Reply with the highest of a list of tags")
export class ShowLatestTag implements HandleResponse<Tag[]> {
  handle(@ParseJson { body: tags }: Response<Tag[]>): ResponseMessage {
    const version = ({ name }: Tag): string => versionIn(name) ?? "0";
    const [latest] = [...tags].sort((a, b) => compareVersions(version(b), version(a)));
    if (!latest) return new ResponseMessage("This repository has no tags.");
    return new ResponseMessage(`The latest tag is ${latest.name}, on ${latest.commit.sha.slice(0, 7)}.`);
  }
}

export const latestTag = new LatestTag();
export const showLatestTag = new ShowLatestTag();

import type { GitHubHost } from "../../delivery/github/host.ts";
import type { RepositoryName } from "./chat.ts";

interface Surroundings {
  repository: RepositoryName;
  github: GitHubHost;
  publicUrl?: string;
  correlationId: string;
  /** A GitHub login. An event has none. */
  requester?: string;
}

/** The values of `@MappedParameter`, with GitHub as the chat. */
export function mappedParameters(surroundings: Surroundings): Record<string, string> {
  const { repository, github, publicUrl, correlationId, requester } = surroundings;
  const { owner, name } = repository;
  const values = {
    "github/repository": name,
    "github/repository/owner": owner,
    "github/default_repo_visibility": "private",
    "github/username": requester,
    github_url: github.webUrl,
    github_api_url: github.apiUrl,
    github_webhook_url: publicUrl && `${publicUrl}/api/github/webhooks`,
    correlation_id: correlationId,
    "slack/team": owner,
    "slack/channel": `${owner}/${name}`,
    "slack/channel_name": name,
    "slack/user": requester,
    "slack/user_name": requester,
  };
  return Object.fromEntries(
    Object.entries(values).flatMap(([source, value]) => (value ? [[`atomist://${source}`, value]] : [])),
  );
}

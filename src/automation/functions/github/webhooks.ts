// A webhook sends every event away for good. So it takes the requester's own rights, which GitHub
// checks to be an admin's, and a host that the operator allows: any writer can change a config.
import { z } from "zod";
import { isAmongHosts } from "../../../delivery/host-patterns.ts";
import { RugError } from "../../../engine/errors.ts";
import { type GitHubContext, githubFunction } from "./define.ts";

const url = z.url({ protocol: /^https?$/, error: "a URL that starts with https:// or http://" });

interface Hook {
  name: "web";
  events: string[];
  config: { url: string; content_type: string };
}

function hookTo(address: string, { options: { settings } }: GitHubContext): Hook {
  const target = new URL(address);
  if (!isAmongHosts(target, [...settings.hosts, ...settings.privateHosts])) {
    throw new RugError(`A webhook may not go to ${target.host}. The server's RUG_HTTP_HOSTS can allow it.`);
  }
  return { name: "web", events: ["*"], config: { url: target.href, content_type: "json" } };
}

export const WEBHOOK_FUNCTIONS = [
  githubFunction({
    name: "install-github-repo-webhook",
    parameters: { url },
    needsUser: true,
    async run(parameters, context) {
      const { github, repo } = context;
      return (await github.rest.repos.createWebhook({ ...repo, ...hookTo(parameters.url, context) })).data;
    },
  }),

  githubFunction({
    name: "install-github-org-webhook",
    parameters: { url },
    needsUser: true,
    async run(parameters, context) {
      const { github, repo } = context;
      return (await github.rest.orgs.createWebhook({ org: repo.owner, ...hookTo(parameters.url, context) }))
        .data;
    },
  }),
];

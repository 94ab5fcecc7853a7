// What `command` and `event` share: the surroundings of a handler that runs on this machine.
import type { Command } from "commander";
import type { RepositoryName } from "../automation/graph/chat.ts";
import { type GitHubGet, getWith } from "../automation/graph/github-reader.ts";
import { Graph } from "../automation/graph/graph.ts";
import { teamNode } from "../automation/graph/team.ts";
import { createClient, statusOf } from "../delivery/github/client.ts";
import { type GitHubHost, readGitHubHost } from "../delivery/github/host.ts";
import type { RugInfo } from "../engine/archive/archive.ts";
import type { RepositoryOpener } from "../engine/engine.ts";
import { messageOf, RugError } from "../engine/errors.ts";
import type { CommandRequest } from "../engine/handlers/requests.ts";
import type { Limits } from "../engine/limits.ts";
import { folderSource } from "../engine/project/folder.ts";
import type { FoundRug } from "../registry/resolve.ts";
import { addLookupOptions, type LookupOptions } from "./find-rug.ts";
import { publicRepositories } from "./repositories.ts";
import { warn } from "./terminal.ts";

export interface HandlerOptions extends LookupOptions {
  changeDir: string;
  fetch?: boolean;
}

export function addHandlerOptions(command: Command): Command {
  return addLookupOptions(command)
    .option("-C, --change-dir <folder>", "the code that stands for the repository", ".")
    .option("--fetch", "read relations and code from GitHub, with GITHUB_TOKEN if it is set")
    .option("--json", "report as JSON");
}

export class LocalSurroundings {
  readonly graph: Graph;
  readonly #host = readGitHubHost(process.env);

  constructor(
    private readonly repository: RepositoryName,
    private readonly options: HandlerOptions,
    private readonly limits: Limits,
  ) {
    const get = options.fetch ? fetching(this.#host) : notFetching;
    this.graph = new Graph({ repository, webUrl: this.#host.webUrl, get });
  }

  /** Here, unlike in the App, `key=value` also sets a mapped parameter. */
  request({ archive, rug }: FoundRug, given: Record<string, string>): CommandRequest {
    const isMapped = ([name]: [string, string]): boolean => sourceOf(rug, name) !== undefined;
    const overrides = Object.entries(given).filter(isMapped);
    return {
      archive,
      name: rug.name,
      parameters: Object.fromEntries(Object.entries(given).filter((pair) => !isMapped(pair))),
      mapped: {
        ...this.#mapped(),
        ...Object.fromEntries(overrides.map(([name, value]) => [sourceOf(rug, name), value])),
      },
      team: teamNode(this.graph),
      openRepository: this.options.fetch ? publicRepositories(this.limits) : this.#openFolder,
    };
  }

  #mapped(): Record<string, string> {
    const { owner, name } = this.repository;
    const { webUrl, apiUrl } = this.#host;
    const values = {
      "github/repository": name,
      "github/repository/owner": owner,
      "github/default_repo_visibility": "private",
      "github/username": "maintainer",
      github_url: webUrl,
      github_api_url: apiUrl,
      github_webhook_url: "http://localhost:3000/api/github/webhooks",
      correlation_id: "local",
      "slack/team": owner,
      "slack/channel": `${owner}/${name}`,
      "slack/channel_name": name,
      "slack/user": "maintainer",
      "slack/user_name": "maintainer",
    };
    return Object.fromEntries(
      Object.entries(values).map(([source, value]) => [`atomist://${source}`, value]),
    );
  }

  readonly #openFolder: RepositoryOpener = async (owner, name, ref = "its default branch") => {
    if (owner !== this.repository.owner || name !== this.repository.name) {
      throw new RugError(`${owner}/${name} is not here. Add --fetch to read it from GitHub.`);
    }
    warn(
      `The folder ${this.options.changeDir} stands for ${owner}/${name} at ${ref}. Add --fetch for the real code.`,
    );
    return { ...(await folderSource(this.options.changeDir)), name };
  };
}

function sourceOf({ handler }: RugInfo, field: string): string | undefined {
  return handler?.mappedParameters.find(({ name }) => name === field)?.source;
}

async function notFetching(path: string): Promise<undefined> {
  warn(`${path.split("?")[0]} counts as empty. Add --fetch to ask GitHub.`);
}

function fetching(host: GitHubHost): GitHubGet {
  const get = getWith(createClient(host, process.env.GITHUB_TOKEN || undefined));
  return (path) =>
    get(path).catch((error: unknown) => {
      const advice = statusOf(error) === 401 ? "Check GITHUB_TOKEN." : "Try again, or leave out --fetch.";
      throw new RugError(`Cannot get ${path} from ${host.apiUrl} (${messageOf(error)}). ${advice}`);
    });
}

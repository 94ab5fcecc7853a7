import { fullName } from "../../delivery/github/repository.ts";
import { TargetRepository } from "../../delivery/target-repository.ts";
import type { CommandRequest } from "../../engine/handlers/requests.ts";
import type { ChatProvider } from "../graph/chat.ts";
import { type GitHubGet, getWith } from "../graph/github-reader.ts";
import { Graph } from "../graph/graph.ts";
import { mappedParameters } from "../graph/mapped.ts";
import { teamNode } from "../graph/team.ts";
import type { StepContext } from "./step.ts";

type Context = Pick<StepContext, "services" | "cause" | "home" | "reach">;

/** The graph as far as this plan may see it. */
export function graphFor({ services, cause, home, reach }: Context, chat?: ChatProvider): Graph {
  const get: GitHubGet = async (path) => {
    const name = /^\/repos\/([^/?]+\/[^/?]+)/.exec(path)?.[1] ?? fullName(cause.repository);
    const access = await reach.accessTo(decodeURIComponent(name), "read");
    return access === home.target.access ? home.get(path) : getWith(access.github)(path);
  };
  return new Graph({
    repository: cause.repository,
    webUrl: services.settings.github.webUrl,
    appId: services.installations.appId,
    get,
    chat,
    repositories: () => reach.others(),
  });
}

/** What any kind of handler gets beside its parameters. */
export async function surroundings(
  context: Context,
): Promise<Pick<CommandRequest, "mapped" | "team" | "openRepository">> {
  const { services, cause, reach } = context;
  const { github, publicUrl } = services.settings;
  const chat = await services.chatFor?.(cause);
  return {
    team: teamNode(graphFor(context, chat)),
    mapped: {
      ...mappedParameters({ ...cause, github, publicUrl, correlationId: cause.key }),
      ...chat?.mapped,
    },
    async openRepository(owner, name, ref) {
      const access = await reach.accessTo(`${owner}/${name}`, "read");
      const { remote } = new TargetRepository(access, services.delivery);
      return (await remote.snapshot({ ref: ref ?? "HEAD" })).source;
    },
  };
}

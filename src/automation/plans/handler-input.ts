import { fullName } from "../../delivery/github/repository.ts";
import { TargetRepository } from "../../delivery/target-repository.ts";
import type { CommandRequest } from "../../engine/handlers/requests.ts";
import { type GitHubGet, getWith } from "../graph/github-reader.ts";
import { Graph } from "../graph/graph.ts";
import { mappedParameters } from "../graph/mapped.ts";
import { teamNode } from "../graph/team.ts";
import type { StepContext } from "./step.ts";

type Context = Pick<StepContext, "services" | "cause" | "home" | "reach">;

/** The graph as far as this plan may see it. */
export function graphFor({ services, cause, home, reach }: Context): Graph {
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
    repositories: () => reach.others(),
  });
}

/** What any kind of handler gets beside its parameters. */
export function surroundings(
  context: Context,
  graph = graphFor(context),
): Pick<CommandRequest, "mapped" | "team" | "openRepository"> {
  const { services, cause, reach } = context;
  const { github, publicUrl } = services.settings;
  return {
    team: teamNode(graph),
    mapped: mappedParameters({ ...cause, github, publicUrl, correlationId: cause.key }),
    async openRepository(owner, name, ref) {
      const access = await reach.accessTo(`${owner}/${name}`, "read");
      const { remote } = new TargetRepository(access, services.delivery);
      return (await remote.snapshot({ ref: ref ?? "HEAD" })).source;
    },
  };
}

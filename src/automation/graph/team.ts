// The team, its organisations, repositories, channels and people.
import type { GraphNode } from "../../engine/handlers/graph/graph-node.ts";
import type { ChatChannel, ChatUser } from "./chat.ts";
import { branchNode } from "./code.ts";
import { issueNode, labelNode } from "./discussions.ts";
import { path } from "./github-reader.ts";
import { type Graph, node, type Place } from "./graph.ts";
import * as shapes from "./shapes.ts";

/** A handler's `contextRoot`. */
export function teamNode(graph: Graph): GraphNode {
  const { id, name } = graph.chat.team;
  return node("ChatTeam", id, {
    id,
    name,
    orgs: async () => {
      const owners = (await graph.repositories()).map(({ repository }) => repository.owner);
      return [...new Set(owners)].map((owner) => orgNode(graph, owner));
    },
    channels: async () => {
      const channels = (await channelLinks(graph)).map(({ channel }) => [channel.id, channel] as const);
      return [...new Map(channels).values()].map((channel) => channelNode(graph, channel));
    },
    members: async () => (await graph.chat.members()).map((member) => chatIdNode(graph, member)),
  });
}

function orgNode(graph: Graph, owner: string): GraphNode {
  return node("Org", owner, {
    owner,
    chatTeam: () => teamNode(graph),
    repo: async () =>
      (await graph.repositories()).filter(({ repository }) => repository.owner === owner).map(repoNode),
  });
}

export function repoNode(place: Place): GraphNode {
  const { graph, github, api, repository } = place;
  const { owner, name, defaultBranch } = repository;
  return node(
    "Repo",
    place.key,
    {
      owner,
      name,
      defaultBranch:
        defaultBranch ?? (async () => (await github.one(shapes.repository, api))?.default_branch),
      org: orgNode(graph, owner),
      channels: async () =>
        (await graph.chat.channelsOf(repository)).map((channel) => channelNode(graph, channel)),
      labels: async () =>
        (await github.all(shapes.label, `${api}/labels`)).map((label) => labelNode(place, label)),
      branches: async () =>
        (await github.all(shapes.namedRef, `${api}/branches`)).map(({ name, commit }) =>
          branchNode(place, name, commit),
        ),
      issue: async () => {
        const listed = await github.all(shapes.issue, `${api}/issues?state=all`);
        return listed.filter((issue) => !issue.pull_request).map((issue) => issueNode(place, issue));
      },
    },
    place.web,
  );
}

async function channelLinks(graph: Graph): Promise<{ place: Place; channel: ChatChannel }[]> {
  const links = (await graph.repositories()).map(async (place) =>
    (await graph.chat.channelsOf(place.repository)).map((channel) => ({ place, channel })),
  );
  return (await Promise.all(links)).flat();
}

function channelNode(graph: Graph, { id, name }: ChatChannel): GraphNode {
  return node("ChatChannel", id, {
    id,
    name,
    normalizedName: name.toLowerCase(),
    team: () => teamNode(graph),
    repos: async () =>
      (await channelLinks(graph))
        .filter(({ channel }) => channel.id === id)
        .map(({ place }) => repoNode(place)),
  });
}

/** Undefined for a deleted account, or a commit's author whom GitHub does not know. */
export function gitHubIdNode(
  graph: Graph,
  user: shapes.Data<typeof shapes.user> | null | undefined,
): GraphNode | undefined {
  const login = user?.login;
  if (!login) return undefined;
  const name = async (): Promise<string> =>
    (await graph.github.one(shapes.user, path`/users/${login}`))?.name ?? login;
  return node(
    "GitHubId",
    login,
    {
      login,
      name: user.name ?? name,
      person: async () => {
        const chatUser = await graph.chat.userFor(login);
        return chatUser && personNode(graph, chatUser);
      },
    },
    graph.options.webUrl + path`/${login}`,
  );
}

function personNode(graph: Graph, user: ChatUser): GraphNode {
  return node("Person", user.id, {
    chatId: () => chatIdNode(graph, user),
    gitHubId: () => gitHubIdNode(graph, { login: user.login }),
  });
}

function chatIdNode(graph: Graph, user: ChatUser): GraphNode {
  const { id, screenName } = user;
  return node("ChatId", id, {
    id,
    screenName,
    person: () => personNode(graph, user),
    chatTeam: () => teamNode(graph),
  });
}

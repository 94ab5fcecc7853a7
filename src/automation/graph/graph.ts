import type { CortexType, FieldsOf, GraphNode } from "../../engine/handlers/graph/graph-node.ts";
import { type ChatProvider, gitHubAsChat, type RepositoryName } from "./chat.ts";
import { type GitHubGet, GitHubReader, path } from "./github-reader.ts";

export interface GraphOptions {
  /** Where the event or the command happened. */
  repository: RepositoryName;
  /** As in `GitHubHost`. */
  webUrl: string;
  /** `getWith(client)`. It is asked only about `repository`, `repositories` and people's names. */
  get: GitHubGet;
  /** The others that handlers may see. Called at most once, and only if a handler looks beyond `repository`. */
  repositories?(): Promise<RepositoryName[]>;
  /** `gitHubAsChat` by default. */
  chat?: ChatProvider;
  /** Our App's id, so that its own test reports do not count as builds. */
  appId?: number;
}

/** The Cortex graph for one delivery or command. Pass it to `eventsIn` and `teamNode`. */
export class Graph {
  readonly github: GitHubReader;
  readonly chat: ChatProvider;
  #repositories: Promise<Place[]> | undefined;

  constructor(readonly options: GraphOptions) {
    this.github = new GitHubReader(options.get);
    this.chat = options.chat ?? gitHubAsChat(options.repository.owner);
  }

  get home(): Place {
    return this.#place(this.options.repository);
  }

  repositories(): Promise<Place[]> {
    this.#repositories ??= this.#list();
    return this.#repositories;
  }

  async #list(): Promise<Place[]> {
    const { home } = this;
    const others = ((await this.options.repositories?.()) ?? []).map((name) => this.#place(name));
    return [home, ...others.filter(({ key }) => key !== home.key)];
  }

  #place(repository: RepositoryName): Place {
    const name = path`/${repository.owner}/${repository.name}`;
    const urls = { api: `/repos${name}`, web: this.options.webUrl + name };
    return { graph: this, github: this.github, repository, key: name.toLowerCase(), ...urls };
  }
}

/** One repository, as the nodes in it need it. */
export interface Place {
  graph: Graph;
  github: GitHubReader;
  repository: RepositoryName;
  key: string;
  /** Its path in the REST API, and its page. */
  api: string;
  web: string;
}

export function node<Type extends CortexType>(
  type: Type,
  key: string,
  fields: FieldsOf<Type>,
  url?: string | null,
): GraphNode {
  return { type, key, fields, url: url ?? undefined };
}

/** For a node known only by its name: the given fields come from the whole node, which is fetched on first use. */
export function deferred<Type extends CortexType>(
  names: (keyof FieldsOf<Type> & string)[],
  load: () => Promise<GraphNode | undefined>,
): FieldsOf<Type> {
  const fields = names.map((name) => [
    name,
    async () => {
      const field = (await load())?.fields[name];
      return typeof field === "function" ? field() : field;
    },
  ]);
  return Object.fromEntries(fields);
}

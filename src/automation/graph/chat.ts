export interface RepositoryName {
  owner: string;
  name: string;
  defaultBranch?: string;
}

export interface ChatChannel {
  id: string;
  /** Without `#`. */
  name: string;
}

export interface ChatUser {
  id: string;
  screenName: string;
  /** On GitHub. */
  login: string;
}

/** Where the graph's channels and people come from. */
export interface ChatProvider {
  team: { id: string; name: string };
  /** By source. They replace the mapped parameters that GitHub gives. */
  mapped?: Record<string, string>;
  channelsOf(repository: RepositoryName): Promise<ChatChannel[]>;
  userFor(login: string): Promise<ChatUser | undefined>;
  members(): Promise<ChatUser[]>;
}

/** GitHub as the chat: a repository's one channel is its own issues, and people go by their logins. */
export function gitHubAsChat(account: string): ChatProvider {
  return {
    team: { id: account, name: account },
    channelsOf: async ({ owner, name }) => [{ id: `${owner}/${name}`, name }],
    userFor: async (login) => ({ id: login, screenName: login, login }),
    members: async () => [],
  };
}

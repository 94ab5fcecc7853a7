// Which repository a channel stands for, and which GitHub account a user.
import type { Services } from "../app/services.ts";
import type { ChatChannel } from "../automation/graph/chat.ts";
import { createClient, statusOf, unlessRefused } from "../delivery/github/client.ts";
import {
  inRepository,
  type Repository,
  type RepositoryAccess,
  toRepository,
} from "../delivery/github/repository.ts";
import type { Store } from "../store/store.ts";

export interface ChannelLink extends ChatChannel {
  team: { id: string; name: string };
  installationId: number;
  repository: Repository;
  /** A GitHub login. */
  linkedBy: string;
}

export async function linkOf({ slack }: Store, channel: string): Promise<ChannelLink | undefined> {
  return (await slack.channels<ChannelLink>("id", channel))[0];
}

export async function linksTo({ slack }: Store, { id, ownerId }: Repository): Promise<ChannelLink[]> {
  return (await slack.channels<ChannelLink>("owner_id", ownerId)).filter(
    ({ repository }) => repository.id === id,
  );
}

/** Since it was linked, the repository may have been renamed, or made private. */
export async function accessThrough(
  { installations }: Services,
  link: ChannelLink,
): Promise<RepositoryAccess> {
  const { github, repository } = await installations.accessTo(link.installationId, link.repository);
  const present = await unlessRefused(github.rest.repos.get(inRepository(repository)));
  return installations.accessTo(
    link.installationId,
    present?.id === repository.id ? toRepository(present) : repository,
  );
}

/** Asks GitHub each time, since a login can pass to someone else. Undefined when they have to sign in. */
export async function loginOf(
  { store, users, settings }: Services,
  user: string,
): Promise<string | undefined> {
  const linked = await store.slack.user("id", user);
  const token = linked && (await users.tokenFor({ id: linked.user_id }));
  if (!token) return undefined;
  try {
    const { login } = (await createClient(settings.github, token).rest.users.getAuthenticated()).data;
    if (login !== linked.login) await store.slack.saveUser({ ...linked, login });
    return login;
  } catch (error) {
    if (statusOf(error) === 401) return undefined;
    throw error;
  }
}

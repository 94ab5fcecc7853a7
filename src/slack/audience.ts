// Whom a plan's message is for, and who of them may read it.
import type { Outgoing } from "../automation/messages/destination.ts";
import type { Reach } from "../automation/plans/reach.ts";
import { permissionOf } from "../delivery/github/repository.ts";
import type { Store } from "../store/store.ts";
import type { Recipient } from "./jobs/send.ts";
import type { ChannelLink } from "./links.ts";

interface Audience {
  store: Store;
  reach: Reach;
  /** The channels of the plan's repository. */
  links: ChannelLink[];
}

export async function recipientsOf(
  { kind, channels, users }: Outgoing,
  thread: Recipient | undefined,
  audience: Audience,
): Promise<Recipient[]> {
  const { store, links } = audience;
  const channelNamed = (wanted: string): Recipient => {
    const link = links.find(({ id, name }) => id === wanted || name === wanted.toLowerCase());
    return link ? { channel: link.id } : { channelName: wanted };
  };
  const userNamed = async (wanted: string): Promise<Recipient> => {
    for (const column of ["id", "name", "login"] as const) {
      const linked = await store.slack.user(column, wanted);
      if (linked) return { user: linked.id };
    }
    return { userName: wanted };
  };
  const named = [...channels.map(channelNamed), ...(await Promise.all(users.map(userNamed)))];
  if (kind === "lifecycle") return [...links.map(({ id }) => ({ channel: id })), ...named];
  if (!thread || (kind === "directed" && named.length > 0)) return named;
  return [await answerAt(thread, audience), ...named];
}

/** What the channel may not read goes to whoever asked. */
async function answerAt(thread: Recipient, { store, reach }: Audience): Promise<Recipient> {
  const { requester } = reach.cause;
  const asker = reach.hasSeenPrivate && requester ? await store.slack.user("login", requester) : undefined;
  return asker ? { user: asker.id } : thread;
}

export async function mayReceive({ channel, user }: Recipient, audience: Audience): Promise<boolean> {
  const { store, reach, links } = audience;
  const { cause, home } = reach;
  const login = user && (await store.slack.user("id", user))?.login;
  // A channel is linked to one repository, so never to another that the plan has read.
  if (reach.hasSeenPrivate) return login !== undefined && login === cause.requester;
  if (!(cause.repository.isPrivate || home.access.repository.isPrivate)) return true;
  return login ? (await permissionOf(home.access, login)) !== "none" : links.some(({ id }) => id === channel);
}

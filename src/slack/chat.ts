import type { ChatProvider, ChatUser } from "../automation/graph/chat.ts";
import type { Cause } from "../automation/plans/request.ts";
import { fullName } from "../delivery/github/repository.ts";
import type { SlackUser } from "../store/slack.ts";
import type { Store } from "../store/store.ts";
import { SLACK, type SlackAddress } from "./destination.ts";
import type { ChannelLink } from "./links.ts";

/** Slack as a handler sees it. Undefined for a repository without a channel, which learns nothing of the workspace. */
export async function slackAsChat({ slack }: Store, cause: Cause): Promise<ChatProvider | undefined> {
  const { repository: home, requester, thread } = cause;
  const links = await slack.channels<ChannelLink>("owner_id", home.ownerId);
  const own = links.filter(({ repository }) => repository.id === home.id);
  const asked = thread?.destination === SLACK ? (thread as SlackAddress).to.channel : undefined;
  const channel = own.find(({ id }) => id === asked) ?? own[0];
  if (!channel) return undefined;
  const user = requester === undefined ? undefined : await slack.user("login", requester);
  return {
    team: channel.team,
    mapped: {
      "atomist://slack/team": channel.team.id,
      "atomist://slack/channel": channel.id,
      "atomist://slack/channel_name": channel.name,
      ...(user && { "atomist://slack/user": user.id, "atomist://slack/user_name": user.name }),
    },
    async channelsOf({ owner, name }) {
      const isWanted = (other: typeof home): boolean =>
        fullName(other).toLowerCase() === `${owner}/${name}`.toLowerCase();
      const found = isWanted(home) ? own : links.filter(({ repository }) => isWanted(repository));
      return found.map(({ id, name }) => ({ id, name }));
    },
    async userFor(login) {
      const found = await slack.user("login", login);
      return found && toChatUser(found);
    },
    members: async () => (await slack.users()).map(toChatUser),
  };
}

function toChatUser({ id, name, login }: SlackUser): ChatUser {
  return { id, screenName: name, login };
}

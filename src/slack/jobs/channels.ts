// Linking a channel to a repository.
import type { Services } from "../../app/services.ts";
import { unlessRefused } from "../../delivery/github/client.ts";
import { OutOfReachError } from "../../delivery/github/installations.ts";
import { installationOn } from "../../delivery/github/installed.ts";
import {
  fullName,
  permissionOf,
  type RepositoryAccess,
  toRepository,
  webUrlOf,
} from "../../delivery/github/repository.ts";
import { code, link, type Markdown, md } from "../../delivery/markdown.ts";
import { RugError } from "../../engine/errors.ts";
import { askSlack, callSlack, SlackRefusal } from "../api.ts";
import { type Asker, whisper } from "../asker.ts";
import { accessThrough, type ChannelLink, linkOf } from "../links.ts";
import { reportContent } from "../text/post.ts";
import { patient } from "./patient.ts";
import { send } from "./send.ts";

export interface ChannelChange {
  asker: Asker;
  login: string;
  /** As typed. Absent to unlink. */
  repository?: string;
  storedAt: number;
}

/** `owner/name`, or the repository's URL. */
const NAME = /^(?:https?:\/\/[^/]+\/)?([\w-]+)\/((?!\.+\/?$)[\w.-]+?)(?:\.git|\/)?$/;

export const channelJob = patient<ChannelChange>({
  name: "slack-channel",
  async run({ key, payload }, services) {
    const { asker, repository } = payload;
    try {
      const text = await (repository === undefined ? unlink : linkTo)(services, payload);
      await send(services, `${key}/reply`, {
        to: { channel: asker.channel },
        content: reportContent(text, asker.user),
      });
    } catch (error) {
      if (!(error instanceof RugError)) throw error;
      await whisper(services, key, asker, md`${error.message}`);
    }
  },
});

async function linkTo(services: Services, change: ChannelChange): Promise<Markdown> {
  const { asker, login, repository: name = "" } = change;
  const { installationId, repository } = await writable(services, name, login);
  const earlier = await linkOf(services.store, asker.channel);
  if (earlier && earlier.repository.id !== repository.id) {
    throw new RugError(
      `This channel is linked to ${fullName(earlier.repository)}. Run \`/rug unlink\` first.`,
    );
  }
  const [channelName, { team_id = "", team = team_id }] = await Promise.all([
    nameOfChannel(services, asker),
    askSlack<{ team_id: string; team: string }>(services, "auth.test", {}),
  ]);
  await services.store.slack.saveChannel<ChannelLink>({
    id: asker.channel,
    name: channelName,
    team: { id: team_id, name: team },
    installationId,
    repository,
    linkedBy: login,
  });
  const warning = repository.isPrivate
    ? md` It is private, and everyone here will see what Rug says about it.`
    : "";
  return md`This channel is now linked to ${link(code(fullName(repository)), webUrlOf(repository))}.${warning} \`/rug help\` lists the commands.`;
}

/** Refuses a channel that Rug is known not to be in. Where Slack will not say, the request's word is taken. */
async function nameOfChannel(services: Services, { channel, channelName }: Asker): Promise<string> {
  type Info = { channel?: { name?: string; is_member?: boolean } };
  const info = await callSlack<Info>(services, "conversations.info", { channel }).catch((error): Info => {
    if (!(error instanceof SlackRefusal)) throw error;
    return error.code === "channel_not_found" ? { channel: { is_member: false } } : {};
  });
  const isDirectMessage = channel.startsWith("D");
  if (isDirectMessage || info.channel?.is_member === false) {
    throw new RugError("Invite Rug to a channel with `/invite @rug`, and link it there.");
  }
  return info.channel?.name ?? channelName ?? channel;
}

/** The refusal is the same whether or not the repository exists. */
async function writable(
  { installations }: Services,
  name: string,
  login: string,
): Promise<Pick<ChannelLink, "installationId" | "repository">> {
  const [, owner, repo] = NAME.exec(name) ?? [];
  if (!(owner && repo)) throw new RugError("Name the repository, as in `/rug link acme/shop`.");
  const installation = await installationOn(installations, owner);
  const browser = installation && (await installations.browser(installation.id));
  const data = browser && (await unlessRefused(browser.rest.repos.get({ owner, repo })));
  const access =
    data && (await installations.accessTo(installation.id, toRepository(data)).catch(unlessGone));
  if (access && (await permissionOf(access, login)) === "write") {
    return { installationId: installation.id, repository: access.repository };
  }
  throw new RugError(
    `To link ${owner}/${repo}, the App must be installed on it, and ${login} needs write permission there.`,
  );
}

async function unlink(services: Services, { asker, login }: ChannelChange): Promise<Markdown> {
  const earlier = await linkOf(services.store, asker.channel);
  if (!earlier) throw new RugError("This channel is not linked to a repository.");
  const name = fullName(earlier.repository);
  // Nobody has rights in a repository that is gone, so anyone may free its channel.
  const access: RepositoryAccess | undefined = await accessThrough(services, earlier).catch(unlessGone);
  if (access && (await permissionOf(access, login)) !== "write") {
    throw new RugError(`\`/rug unlink\` needs write permission on ${name}. Ask a maintainer to run it.`);
  }
  await services.store.slack.forgetChannel(asker.channel);
  return md`This channel is no longer linked to ${code(name)}.`;
}

function unlessGone(error: unknown): undefined {
  if (!(error instanceof OutOfReachError)) throw error;
}

import { commandContext } from "../../app/jobs/command-context.ts";
import type { JobKind } from "../../app/jobs/job-kind.ts";
import type { Services } from "../../app/services.ts";
import type { Conversation } from "../../automation/commands/command.ts";
import { runCommand } from "../../automation/run-command.ts";
import { OutOfReachError } from "../../delivery/github/installations.ts";
import { permissionOf } from "../../delivery/github/repository.ts";
import { blocks, code, type Markdown, md } from "../../delivery/markdown.ts";
import { TargetRepository } from "../../delivery/target-repository.ts";
import type { Job } from "../../store/job-queue.ts";
import { AT_ONCE, callSlack } from "../api.ts";
import { type Asker, whisper } from "../asker.ts";
import { addressAt } from "../destination.ts";
import { askFor } from "../form.ts";
import { accessThrough, type ChannelLink, linkOf, loginOf } from "../links.ts";
import { reportContent } from "../text/post.ts";
import { unanswered } from "../unanswered.ts";
import { invite } from "./accounts.ts";
import { type ChannelChange, channelJob } from "./channels.ts";
import { send } from "./send.ts";

export interface TypedCommand {
  asker: Asker;
  /** What follows `/rug`. */
  line: string;
  /** The one to which the channel was linked when the command was given. */
  repositoryId?: number;
  /** Of the message that mentions us. */
  messageTs?: string;
  /** Lets a slash command open a modal, for 3 seconds. */
  trigger?: { id: string; givenAt: number };
}

const INTRODUCTION = md`Write a command after \`/rug\` or \`@rug\`. \`/rug link OWNER/REPO\` and \`/rug unlink\` set a channel's repository, and \`/rug login\` and \`/rug logout\` your GitHub account.`;
const LINKING = /^(?:unlink|link(?:\s+(\S*\/\S*))?)$/i;

export const commandJob: JobKind<TypedCommand> = {
  name: "slack-command",

  async run(job, services) {
    await answer(job, services).catch((error: unknown) => {
      if (!(error instanceof OutOfReachError)) throw error;
      return whisper(services, job.key, job.payload.asker, md`${error.message}`);
    });
  },

  async giveUp({ key, payload }, services) {
    await services.store.runs.giveUp(key);
    const text = md`Rug tried several times but could not finish your command. Ask again later. Whoever runs this App will find the cause in its log, under ${code(key)}.`;
    await whisper(services, `${key}/given-up`, payload.asker, text);
  },
};

async function answer(job: Job<TypedCommand>, services: Services): Promise<void> {
  const { asker, line, repositoryId } = job.payload;
  const { store, clock } = services;
  const say = (text: Markdown): Promise<void> => whisper(services, job.key, asker, text);
  if (/^login$/i.test(line)) return invite(services, job, asker, false);
  if (/^logout$/i.test(line)) {
    await store.slack.forgetUser(asker.user);
    return say(md`No GitHub account is linked to you any more.`);
  }
  const [link, login] = await Promise.all([linkOf(store, asker.channel), loginOf(services, asker.user)]);
  const linking = LINKING.exec(line);
  if (!(link || linking)) return say(blocks(md`This channel is not linked to a repository.`, INTRODUCTION));
  if (!login) return invite(services, job, asker);
  if (linking) {
    const repository = /^unlink/i.test(line) ? undefined : (linking[1] ?? "");
    const payload: ChannelChange = { asker, login, repository, storedAt: clock.now() };
    const serialKey = `slack-link/${asker.channel}`;
    await store.jobs.add({ kind: channelJob.name, key: `${job.key}/channel`, serialKey, payload });
    return;
  }
  if (!link || link.repository.id !== repositoryId) {
    return say(md`This channel's repository has changed since you asked. Ask again.`);
  }
  return runIn(link, login, job, services);
}

async function runIn(
  link: ChannelLink,
  login: string,
  job: Job<TypedCommand>,
  services: Services,
): Promise<void> {
  const access = await accessThrough(services, link);
  const context = commandContext(services, {
    conversation: conversationOf(link, login, job, services),
    target: new TargetRepository(access, services.delivery),
    installationId: link.installationId,
    permission: await permissionOf(access, login),
  });
  const questions = await unanswered(job.payload.line, context);
  await (questions ? askFor(services, job, questions) : runCommand(job.payload.line, context));
}

function conversationOf(
  link: ChannelLink,
  login: string,
  job: Job<TypedCommand>,
  services: Services,
): Conversation {
  const { attempt, key, ...rest } = job;
  const { asker, messageTs } = job.payload;
  const to = { channel: asker.channel, threadTs: asker.threadTs };
  return {
    key,
    requester: login,
    thread: addressAt(to, link),
    introduction: INTRODUCTION,
    isRetry: attempt > 1,
    again: { ...rest, key: `${key}-again` },
    async acknowledge() {
      if (!messageTs) return;
      const reaction = { channel: asker.channel, timestamp: messageTs, name: "eyes" };
      await callSlack(services, "reactions.add", reaction, AT_ONCE).catch((err: unknown) =>
        services.log.warn({ err }, "The command got no reaction"),
      );
    },
    reply: (text) =>
      send(services, `${key}/reply`, { to, content: reportContent(text, asker.user) }, link.installationId),
    branch: async () => undefined,
  };
}

import { threadAt } from "../../automation/messages/github/thread.ts";
import { runCommand } from "../../automation/run-command.ts";
import { permissionOf, type Repository } from "../../delivery/github/repository.ts";
import { code, md } from "../../delivery/markdown.ts";
import { TargetRepository } from "../../delivery/target-repository.ts";
import type { Job } from "../../store/job-queue.ts";
import { type Comment, CommentThread } from "../comment-thread.ts";
import type { Services } from "../services.ts";
import { commandContext } from "./command-context.ts";
import type { JobKind } from "./job-kind.ts";

export interface CommentPayload {
  installationId: number;
  repository: Repository;
  comment: Comment;
  /** For each command, what follows `/rug`. */
  commands: string[];
}

/** Each command gets a reply, and GitHub limits how many we may post. */
const MOST_COMMANDS = 5;

export const commentJob: JobKind<CommentPayload> = {
  name: "comment",

  async run(job, services) {
    const { commands, comment, installationId, repository } = job.payload;
    const thread = await openThread(job, services);
    const [permission, replies] = await Promise.all([
      permissionOf(thread.access, comment.author),
      job.attempt > 1 ? thread.earlierReplies() : undefined,
    ]);
    const target = new TargetRepository(thread.access, services.delivery);
    for (const [index, line] of commands.slice(0, MOST_COMMANDS + 1).entries()) {
      const conversation = thread.conversation(`${job.key}.${index}`);
      if (replies?.has(conversation.key)) continue;
      if (index < MOST_COMMANDS) {
        const payload = { ...job.payload, commands: [line] };
        const { kind, serialKey } = job;
        const again = { kind, key: `${conversation.key}-again`, serialKey, installationId, payload };
        const context = commandContext(services, {
          conversation: {
            ...conversation,
            isRetry: job.attempt > 1,
            again,
            thread: threadAt(installationId, repository, comment.issueNumber),
          },
          target,
          installationId,
          permission,
        });
        await runCommand(line, context);
      } else {
        await conversation.reply(
          md`Only the first ${MOST_COMMANDS} commands were read. Put the rest in a new comment.`,
        );
      }
    }
  },

  async giveUp(job, services) {
    await services.store.runs.giveUp(job.key);
    const thread = await openThread(job, services);
    const conversation = thread.conversation(`${job.key}.given-up`);
    if ((await thread.earlierReplies()).has(conversation.key)) return;
    await conversation.reply(
      md`Rug tried several times but could not finish this. Ask again later. Whoever runs this App will find the cause in its log, under ${code(job.key)}.`,
    );
  },
};

async function openThread(
  { payload }: Job<CommentPayload>,
  { installations, log }: Services,
): Promise<CommentThread> {
  const access = await installations.accessTo(payload.installationId, payload.repository);
  return new CommentThread(access, payload.comment, log);
}

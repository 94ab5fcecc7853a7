import type { JobKind } from "../../app/jobs/job-kind.ts";
import { runActions } from "../../automation/messages/actions.ts";
import type { SentMessage } from "../../automation/messages/deliver.ts";
import { fullName, permissionOf } from "../../delivery/github/repository.ts";
import { code, md } from "../../delivery/markdown.ts";
import { type Asker, whisper } from "../asker.ts";
import { loginOf } from "../links.ts";
import { choiceValue } from "../text/post.ts";
import { invite } from "./accounts.ts";

export interface ButtonClick {
  asker: Asker;
  /** Of the message. */
  ts: string;
  value: string;
}

export const clickJob: JobKind<ButtonClick> = {
  name: "slack-click",

  async run(job, services) {
    const { asker, ts, value } = job.payload;
    const { slack, messages } = services.store;
    const login = await loginOf(services, asker.user);
    if (!login) return invite(services, job, asker);
    // By its place, since a handler's own blocks can hold a button with any value.
    const posted = await slack.post({ channel: asker.channel, ts });
    const [sent]: SentMessage[] = posted ? await messages.find("reference", posted.reference) : [];
    const post = sent?.content.post;
    const position = post?.choices.findIndex((_, index) => choiceValue(post, index) === value) ?? -1;
    if (!sent || position === -1) {
      return whisper(services, job.key, asker, md`That button is out of date, so nothing was run.`);
    }
    const { installationId, repository } = sent.content.cause;
    if (
      (await permissionOf(await services.installations.accessTo(installationId, repository), login)) !==
      "write"
    ) {
      const text = md`That button needs write permission on ${code(fullName(repository))}. Ask a maintainer to click it.`;
      return whisper(services, job.key, asker, text);
    }
    await runActions(services, sent, { positions: [position], login });
  },

  giveUp: ({ key, payload }, services) =>
    whisper(services, `${key}/given-up`, payload.asker, md`Rug could not reach that button's repository.`),
};

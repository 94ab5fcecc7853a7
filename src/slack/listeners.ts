import type { App, BlockButtonAction } from "@slack/bolt";
import type { Services } from "../app/services.ts";
import { queueOf } from "../automation/plans/request.ts";
import { EXPIRED, FORM, openForm, readForm } from "./form.ts";
import { type ButtonClick, clickJob } from "./jobs/click.ts";
import { commandJob, type TypedCommand } from "./jobs/command.ts";
import { linkOf } from "./links.ts";
import { CHOICE } from "./text/post.ts";
import { typedCommand } from "./text/typed.ts";

/** Each listener stores a job, under a key that Slack's retry would have too. */
export function listen(app: App, services: Services): void {
  const { store, clock } = services;
  const storeCommand = async (key: string, command: TypedCommand): Promise<void> => {
    const link = await linkOf(store, command.asker.channel);
    const payload: TypedCommand = { repositoryId: link?.repository.id, ...command };
    await store.jobs.add({ kind: commandJob.name, key, ...(link && queueOf(link)), payload });
  };

  app.command(/./, async ({ command, ack }) => {
    const { user_id, user_name, channel_id, channel_name, text, trigger_id } = command;
    await storeCommand(`slack/${trigger_id}`, {
      asker: { user: user_id, userName: user_name, channel: channel_id, channelName: channel_name },
      line: typedCommand(text),
      trigger: { id: trigger_id, givenAt: clock.now() },
    });
    await ack("On it.");
  });

  app.event("app_mention", async ({ event: { user, channel, ts, thread_ts, text, bot_id }, body }) => {
    const [, first, rest = ""] = /^\s*<@(\w+)(?:\|[^>]*)?>[:,]?(.*)$/s.exec(text) ?? [];
    // Without `authorizations`, all we know is that someone in the text is us.
    const isToUs = first && (body.authorizations?.some(({ user_id }) => user_id === first) ?? true);
    if (!user || bot_id || !isToUs) return;
    // By the message and not the event, since an edit is announced as a mention too.
    await storeCommand(`slack/${channel}/${ts}`, {
      asker: { user, channel, threadTs: thread_ts },
      line: typedCommand(rest),
      messageTs: ts,
    });
  });

  app.action<BlockButtonAction>(FORM, ({ action, body }) =>
    openForm(services, action.value ?? "", body.user.id, body.trigger_id),
  );

  app.view(FORM, async ({ view, body, ack }) => {
    const filled = await readForm(services, view, body.user.id);
    if (filled) await storeCommand(filled.key, filled.command);
    else await ack({ response_action: "update", view: EXPIRED });
  });

  app.action<BlockButtonAction>(new RegExp(`^${CHOICE}`), async ({ action, body }) => {
    const channel = body.container?.channel_id ?? body.channel?.id;
    const ts = body.container?.message_ts ?? body.message?.ts;
    const asker = { user: body.user.id, channel, threadTs: body.message?.thread_ts };
    const payload: ButtonClick = { asker, ts, value: action.value ?? "" };
    const serialKey = `slack-click/${channel}/${ts}`;
    await store.jobs.add({ kind: clickJob.name, key: `slack/${body.trigger_id}`, serialKey, payload });
  });

  for (const type of ["channel_rename", "group_rename"] as const) {
    app.event(type, async ({ event: { channel } }) => {
      const link = await linkOf(store, channel.id);
      if (link) await store.slack.saveChannel({ ...link, name: channel.name });
    });
  }
}

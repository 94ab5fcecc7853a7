import { createHash } from "node:crypto";
import type { Services } from "../../app/services.ts";
import type { Job } from "../../store/job-queue.ts";
import { askSlack, callSlack, findInSlack, unless } from "../api.ts";
import type { Content } from "../text/post.ts";
import { patient } from "./patient.ts";

/** One of the first four. A name, or an id that no link has, is looked up when the message is sent. */
export interface Recipient {
  channel?: string;
  user?: string;
  channelName?: string;
  userName?: string;
  threadTs?: string;
}

interface Sending {
  /** With both a channel and a user, only that user sees it. */
  to: Recipient;
  content: Content;
  /** For a message that can be updated or clicked. It replaces the one with this reference. */
  kept?: { reference: string; repositoryId: number; updateOnly?: boolean };
}

type Payload = Sending & { storedAt: number };
export type Outbox = Pick<Services, "store" | "clock">;

interface Posted {
  ts?: string;
  /** Its id, whatever we called it. */
  channel?: string;
  metadata?: { event_payload?: { mark?: string } };
}

/** Slack's clock and ours may differ. */
const CLOCK_MARGIN = 300_000;
const CHANNEL_ID = /^[CG][A-Z\d]+$/;
const NOT_UPDATABLE = ["message_not_found", "cant_update_message", "edit_window_closed", "unknown_method"];
const USER_ID = /^[UW][A-Z\d]+$/;

export function recipientKey({ channel, user, channelName, userName }: Recipient): string {
  return user ?? channel ?? (channelName === undefined ? `@${userName}` : `#${channelName}`);
}

/** Stores a message, once for each key. A recipient's messages keep their order. */
export async function send(
  { store, clock }: Outbox,
  key: string,
  sending: Sending,
  installationId?: number,
): Promise<void> {
  const payload: Payload = { ...sending, storedAt: clock.now() };
  const serialKey = `slack/${recipientKey(sending.to)}`;
  await store.jobs.add({ kind: sendJob.name, key, serialKey, installationId, payload });
}

export const sendJob = patient<Payload>({
  name: "slack-send",
  async run(job, services) {
    const { to, content, kept } = job.payload;
    if (to.channel && to.user && (await whisper(services, job.payload))) return;
    const { slack } = services.store;
    const earlier = kept && (await slack.post({ reference: kept.reference }));
    if (earlier) {
      // Slack keeps whichever of these two an update leaves out.
      const update = { blocks: [], attachments: [], ...content, channel: earlier.channel, ts: earlier.ts };
      if (await callSlack(services, "chat.update", update).catch(unless(...NOT_UPDATABLE))) return;
    }
    if (kept?.updateOnly) return;
    const wanted = await channelOf(services, to);
    const { ts, channel = wanted } = await postOnce(services, job, wanted);
    if (kept && ts)
      await slack.savePost({ reference: kept.reference, channel, ts, repository_id: kept.repositoryId });
  },
});

/** Undefined where the bot is no member. The user then gets a direct message. */
function whisper(
  services: Services,
  { to: { channel, user, threadTs }, content }: Sending,
): Promise<unknown> {
  return callSlack(services, "chat.postEphemeral", { ...content, channel, user, thread_ts: threadTs }).catch(
    unless("channel_not_found", "not_in_channel", "user_not_in_channel", "unknown_method"),
  );
}

/** Where a look-up gives nothing, `chat.postMessage` gets the name or the user's id, which it also takes. */
async function channelOf(services: Services, to: Recipient): Promise<string> {
  const idOf = async (
    method: string,
    field: string,
    wanted: string,
    input = {},
  ): Promise<string | undefined> => {
    const fits = ({ id, name }: { id: string; name: string }): boolean =>
      id === wanted || name === wanted.toLowerCase();
    return (await findInSlack(services, method, input, field, fits))?.id;
  };
  const { channelName, userName = "" } = to;
  if (channelName !== undefined) {
    const input = { types: "public_channel,private_channel", exclude_archived: true };
    const id = await idOf("conversations.list", "channels", channelName, input);
    return id ?? (CHANNEL_ID.test(channelName) ? channelName : `#${channelName}`);
  }
  if (to.channel && !to.user) return to.channel;
  const user = to.user ?? (await idOf("users.list", "members", userName));
  if (!user) return USER_ID.test(userName) ? userName : `@${userName}`;
  const opened = await askSlack<{ channel: { id: string } }>(services, "conversations.open", { users: user });
  return opened.channel?.id ?? user;
}

/** Slack takes no idempotency key, so a message carries a mark, which a later attempt looks for. */
async function postOnce(services: Services, job: Job<Payload>, channel: string): Promise<Posted> {
  const { to, content, storedAt } = job.payload;
  const threadTs = channel === to.channel ? to.threadTs : undefined;
  const mark = createHash("sha256").update(job.key).digest("hex");
  if (job.attempt > 1) {
    const oldest = ((storedAt - CLOCK_MARGIN) / 1000).toFixed(6);
    const found = await findInSlack<Posted>(
      services,
      threadTs ? "conversations.replies" : "conversations.history",
      { channel, ts: threadTs, oldest, include_all_metadata: true },
      "messages",
      ({ metadata }) => metadata?.event_payload?.mark === mark,
    );
    if (found) return found;
  }
  const metadata = { event_type: "rug_message", event_payload: { mark } };
  return callSlack(services, "chat.postMessage", { ...content, channel, thread_ts: threadTs, metadata });
}

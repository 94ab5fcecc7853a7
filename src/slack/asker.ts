import type { Markdown } from "../delivery/markdown.ts";
import { type Outbox, send } from "./jobs/send.ts";
import { reportContent } from "./text/post.ts";

/** Who did something in Slack, and where. */
export interface Asker {
  user: string;
  channel: string;
  threadTs?: string;
  /** Some requests carry these. They serve where Slack will not look them up. */
  userName?: string;
  channelName?: string;
}

/** Says something that only they see. */
export function whisper(
  outbox: Outbox,
  key: string,
  { user, channel, threadTs }: Asker,
  text: Markdown,
): Promise<void> {
  return send(outbox, `${key}/whisper`, { to: { user, channel, threadTs }, content: reportContent(text) });
}

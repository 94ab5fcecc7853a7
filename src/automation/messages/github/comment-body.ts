import {
  blocks,
  joined,
  lines,
  type Markdown,
  md,
  mention,
  restored,
  toPost,
} from "../../../delivery/markdown.ts";
import type { Outgoing, Post } from "../destination.ts";
import { lifecycleText } from "./lifecycle.ts";
import { plainText } from "./plain-text.ts";
import { slackText } from "./slack-text.ts";

const MOST_MENTIONS = 10;
const CHECKBOX = /^- \[([ xX])\] /gm;

export function commentBody({ key, message, choices, used }: Post): string {
  const mentions = message.users.slice(0, MOST_MENTIONS).map(mention);
  const boxes = choices.map(({ label }, position) =>
    used.includes(position) ? md`- [x] ${label}` : md`- [ ] ${label}`,
  );
  const body = blocks(
    mentions.length > 0 && joined(mentions, " "),
    contentOf(message),
    boxes.length > 0 && lines(boxes),
  );
  return toPost(body, key);
}

function contentOf({ node, contentType, text }: Outgoing): Markdown {
  if (node) return blocks(lifecycleText(node), text !== "" && plainText(text));
  if (contentType === "report") return restored(text);
  return contentType === "slack" ? slackText(text) : plainText(text);
}

/**
 * The positions of the choices that an edit ticked. None unless the comment, before and after, is the one that
 * we wrote: someone could otherwise relabel a box, and have the next person run what they did not choose.
 */
export function newlyTicked(post: Post, before: string, after: string): number[] {
  const bare = (body: string): string => body.replaceAll("\r\n", "\n").trim().replace(CHECKBOX, "- [ ] ");
  const ours = bare(commentBody(post));
  const isCut = !ours.endsWith(`${md`${post.choices.at(-1)?.label ?? ""}`.source}`);
  if (isCut || bare(before) !== ours || bare(after) !== ours) return [];
  // The choices come last, and a code block above them may hold lines that look the same.
  const ticks = (body: string): boolean[] =>
    [...body.matchAll(CHECKBOX)].slice(-post.choices.length).map(([, mark]) => mark !== " ");
  const was = ticks(before);
  return ticks(after).flatMap((isTicked, position) => (isTicked && !was[position] ? position : []));
}

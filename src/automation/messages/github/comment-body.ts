import {
  type Block,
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
  const boxesOf = (wanted?: number): Block => {
    const boxes = choices.flatMap(({ label, attachment }, position) => {
      if (attachment !== wanted) return [];
      return used.includes(position) ? md`- [x] ${label}` : md`- [ ] ${label}`;
    });
    return boxes.length > 0 && lines(boxes);
  };
  return toPost(
    blocks(mentions.length > 0 && joined(mentions, " "), contentOf(message, boxesOf), boxesOf()),
    key,
  );
}

function contentOf({ node, contentType, text }: Outgoing, boxesOf: (attachment: number) => Block): Markdown {
  if (node) return blocks(lifecycleText(node), text !== "" && plainText(text));
  if (contentType === "report") return restored(text);
  return contentType === "slack" ? slackText(text, boxesOf) : plainText(text);
}

/**
 * The positions of the choices that an edit ticked. None unless the comment, before and after, is the one that
 * we wrote: someone could otherwise relabel a box, and have the next person run what they did not choose.
 */
export function newlyTicked(post: Post, before: string, after: string): number[] {
  const bare = (body: string): string => body.replaceAll("\r\n", "\n").trim().replace(CHECKBOX, "- [ ] ");
  const ticksIn = (body: string): boolean[] => [...body.matchAll(CHECKBOX)].map(([, mark]) => mark !== " ");
  const ours = commentBody({ ...post, used: [] });
  if (bare(before) !== bare(ours) || bare(after) !== bare(ours)) return [];
  const [unused, was, is] = [ticksIn(ours), ticksIn(before), ticksIn(after)];
  return [...post.choices.keys()].filter((position) => {
    // A code block may hold lines that look like boxes, so a choice's box is the one that using it would tick.
    const box = ticksIn(commentBody({ ...post, used: [position] })).findIndex(
      (tick, at) => tick !== unused[at],
    );
    return is[box] && !was[box];
  });
}

// The fields of a Slack message, for each kind of message that we have.
import { createHash } from "node:crypto";
import type { types } from "@slack/bolt";
import type { Outgoing, Post } from "../../automation/messages/destination.ts";
import { lifecycleText } from "../../automation/messages/github/lifecycle.ts";
import { clip, type Markdown, oneLine } from "../../delivery/markdown.ts";
import { literal, type Piece, piecesOf, richText, textOf } from "./rich-text.ts";

export interface Content {
  text?: string;
  blocks?: unknown[];
  attachments?: unknown[];
  [option: string]: unknown;
}

/** The start of the `action_id` of an action's button. */
export const CHOICE = "rug-choice-";

/** The rest of a handler's JSON could choose the channel, or the name under which we post. */
const PASSED = [
  "text",
  "blocks",
  "attachments",
  "mrkdwn",
  "parse",
  "link_names",
  "unfurl_links",
  "unfurl_media",
];
const BUTTONS_IN_A_BLOCK = 25;

export function plain(text: string): types.PlainTextElement {
  return { type: "plain_text", text, emoji: false };
}

export function button(label: string, action_id: string, value: string): types.Button {
  return { type: "button", text: plain(clip(oneLine(label), 75) || "Run"), action_id, value };
}

/** It differs for each revision, so that a click on an old one cannot run what has taken its place. */
export function choiceValue({ key }: Post, position: number): string {
  return createHash("sha256").update(`${key}/${position}`).digest("hex");
}

/** Something of our own, addressed to the Slack user `to` if given. */
export function reportContent({ source }: Markdown, to?: string): Content {
  const pieces = piecesOf(source);
  if (to) pieces[0]?.spans.unshift({ type: "user", user_id: to }, ...literal(" "));
  return contentOf(pieces);
}

export function postContent(post: Post): Content {
  const controls = controlsOf(post);
  if (post.message.contentType !== "slack") {
    const { blocks = [], ...rest } = contentOf(messagePieces(post.message));
    return { ...rest, blocks: [...blocks, ...controls] };
  }
  const { attachments, ...written } = asWritten(post.message);
  if (controls.length === 0) return { ...written, attachments };
  // Blocks would hide the text, and stand above the attachments.
  return { ...written, attachments: [...(attachments ?? []), { blocks: controls, fallback: "Actions" }] };
}

function messagePieces({ node, contentType, text }: Outgoing): Piece[] {
  if (contentType === "report") return piecesOf(text);
  const own: Piece = { kind: "text", spans: literal(node ? text : text || " ") };
  return [...(node ? piecesOf(lifecycleText(node).source) : []), own];
}

/** `text` is for notifications. Slack reads markup there too. */
function contentOf(pieces: Piece[]): Content {
  const summary = clip(oneLine(pieces.map(({ spans }) => textOf(spans)).join(" ")), 300) || "…";
  return {
    text: summary.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;"),
    blocks: [richText(pieces)],
    mrkdwn: false,
    parse: "none",
    unfurl_links: false,
    unfurl_media: false,
  };
}

/** Without the controls that name an action, since our own buttons take their place. */
function asWritten({ text, actions }: Outgoing): Content {
  const content: Content = Object.fromEntries(
    Object.entries(JSON.parse(text)).filter(([field]) => PASSED.includes(field)),
  );
  const isOurs = (control?: { name?: string; value?: string }): boolean =>
    actions.some(({ id }) => id && (control?.value === id || control?.name === `rug::${id}`));
  const attachments = Array.isArray(content.attachments) ? content.attachments : undefined;
  return {
    ...content,
    attachments: attachments?.map((attachment) => {
      const controls = (attachment as { actions?: unknown } | null)?.actions;
      if (!Array.isArray(controls)) return attachment;
      return { ...(attachment as object), actions: controls.filter((control) => !isOurs(control)) };
    }),
  };
}

function controlsOf(post: Post): types.KnownBlock[] {
  const { choices, used } = post;
  const buttons = choices.flatMap(({ label }, position) =>
    used.includes(position) ? [] : button(label, CHOICE + position, choiceValue(post, position)),
  );
  const done = used.map((position) => `✓ ${oneLine(choices[position]?.label ?? "")}`).join("  ");
  const blocks: types.KnownBlock[] = done ? [{ type: "context", elements: [plain(clip(done, 2_000))] }] : [];
  while (buttons.length > 0)
    blocks.push({ type: "actions", elements: buttons.splice(0, BUTTONS_IN_A_BLOCK) });
  return blocks;
}

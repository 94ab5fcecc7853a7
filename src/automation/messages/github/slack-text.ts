import {
  type Block,
  blocks,
  type Content,
  code,
  codeBlock,
  lines,
  type Markdown,
  md,
  quote,
} from "../../../delivery/markdown.ts";
import { type Attachment, readSlackJson } from "../slack-json.ts";
import { inline, linesOf, plainParts, webLink } from "./plain-text.ts";

/** Code, a link, or emphasis. None can hold its own opening mark, so a line is read in linear time. */
const SPAN = /(`[^`]+`|<[^<>\s][^<>]*>|(?<![\w/])(?:\*[^*\s][^*]*\*|_[^_\s][^_]*_|~[^~\s][^~]*~)(?!\w))/;
const ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">" };

/** `below` gives what follows an attachment. */
export function slackText(json: string, below: (attachment: number) => Block): Markdown {
  const { text, attachments } = readSlackJson(json);
  return blocks(
    text !== "" && mrkdwn(text),
    ...attachments.flatMap((attachment, index) => [attachmentText(attachment), below(index)]),
  );
}

function attachmentText(attachment: Attachment): Markdown | false {
  const { pretext, author_name, title, text, fields, image_url, footer, actions, fallback } = attachment;
  const parts = [
    author_name !== "" && linked(author_name, attachment.author_link),
    title.trim() !== "" && md`**${linked(title, attachment.title_link)}**`,
    text !== "" && mrkdwn(text),
    ...fields.map(({ title, value }) => (title ? md`**${title}:** ${fieldText(value)}` : mrkdwn(value))),
    // A link, since an image would tell its host who reads the issue.
    image_url !== "" && webLink("Image", image_url),
    ...actions.map((control) => control.url !== "" && webLink(control.text || control.url, control.url)),
    footer !== "" && md`<sub>${line(footer.replace(/\s+/g, " "))}</sub>`,
  ].filter(Boolean);
  const hasContent = parts.length > 0 || actions.length > 0;
  const body = hasContent ? blocks(...parts) : mrkdwn(fallback);
  const shown = blocks(pretext !== "" && mrkdwn(pretext), body.source !== "" && quote(body));
  return shown.source !== "" && shown;
}

/** A fence counts only at the start of a line. */
function fieldText(value: string): Markdown {
  return value.includes("```") ? md`\n${mrkdwn(value)}` : mrkdwn(value);
}

function linked(label: string, url: string): Markdown {
  return url ? webLink(decoded(label), url) : line(label.trim().replace(/\s+/g, " "));
}

function mrkdwn(text: string): Markdown {
  const parts = text.split(/```(.*?)```/s).map((part, index) => {
    if (index % 2) return codeBlock(decoded(part).replace(/^\r?\n/, ""));
    return part.trim() !== "" && lines(linesOf(part).map(quotedLine));
  });
  return blocks(...parts);
}

function quotedLine(text: string): Markdown {
  const [, quoted] = /^(?:>|&gt;)(.*)$/s.exec(text) ?? [];
  return quoted === undefined ? line(text) : md`${quote(line(quoted))}\n`;
}

function line(text: string): Markdown {
  return inline(
    text.split(SPAN).flatMap((part, index) => (index % 2 ? span(part) : plainParts(decoded(part)))),
  );
}

function span(text: string): Content {
  const inner = text.slice(1, -1).trim();
  if (text.startsWith("`")) return code(decoded(inner));
  if (text.startsWith("*")) return md`**${line(inner)}**`;
  if (text.startsWith("_")) return md`_${line(inner)}_`;
  if (text.startsWith("~")) return md`~~${line(inner)}~~`;
  const [target = "", ...rest] = decoded(inner).split("|");
  const label = rest.join("|");
  if (/^[@#]/.test(target)) return code(label ? target.charAt(0) + label : target);
  if (target.startsWith("!")) return label || code(`@${target.slice(1)}`);
  return /^\w+:/.test(target) ? webLink(label || target, target) : decoded(text);
}

function decoded(text: string): string {
  return text.replace(/&(?:amp|lt|gt);/g, (entity) => ENTITIES[entity] ?? entity);
}

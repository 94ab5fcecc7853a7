// All Markdown that we post is built here. A string is always text; only a `Markdown` is markup.

class Markdown {
  constructor(readonly source: string) {}
}

export type { Markdown };
export type Content = Markdown | string | number;
/** Falsy blocks are left out, so that a section can be written as `condition && block`. */
export type Block = Markdown | false | undefined;

/** GitHub's limit on a comment, a pull request's body and a check's summary. */
const DOCUMENT_LIMIT = 65_535;
const INLINE_LIMIT = 1_000;
const BLOCK_LIMIT = 12_000;

/** What GitHub acts on even when it is escaped: mentions, and references that can close an issue. */
const ACTIVE_WORD = /@\w|#\d|\bGH-\d|\/(?:issues|pull)\/\d/i;

/** Markup written by us, in which every value is escaped. */
export function md(markup: TemplateStringsArray, ...values: Content[]): Markdown {
  return new Markdown(String.raw({ raw: markup }, ...values.map(sourceOf)));
}

export function clip(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}

function sourceOf(content: Content): string {
  if (content instanceof Markdown) return content.source;
  const words = clip(oneLine(String(content)), INLINE_LIMIT).match(/(?:`[^`]+`|[^ ])+/g) ?? [];
  return words
    .map(escapeWord)
    .join(" ")
    .replace(/^[-+=#]/, "\\$&")
    .replace(/^(\d+)([.)])(?= |$)/, "$1\\$2");
}

/** Keeps an author's `code spans`, and makes one of any word that GitHub would act on. */
function escapeWord(word: string): string {
  if (!(ACTIVE_WORD.test(word) || /`.+`/.test(word))) return word.replace(/[\\`*_~[\]<>&|$]/g, "\\$&");
  const [, opening = "", core = "", closing = ""] = /^([("']*)(.*?)([)"'.,;:?]*)$/.exec(word) ?? [];
  return `${opening}${code(core.replaceAll("`", "")).source}${closing}`;
}

function fenceFor(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(least, longest + 1));
}

export function code(text: string): Markdown {
  const line = clip(oneLine(text), INLINE_LIMIT) || " ";
  const fence = fenceFor(line, 1);
  const padding = fence.length > 1 ? " " : "";
  return new Markdown(`${fence}${padding}${line}${padding}${fence}`);
}

export function codeBlock(text: string, language: "text" | "diff" = "text", limit = BLOCK_LIMIT): Markdown {
  const lines = text.replace(/\r?\n$/, "").split(/\r\n?|\n/);
  const clipped = lines.map((line) => clip(line, INLINE_LIMIT));
  return fitting(clipped, limit, "line", (shown) => {
    const body = shown.join("\n");
    const fence = fenceFor(body, 3);
    return `${fence}${language}\n${body}\n${fence}`;
  });
}

export function link(label: Content, url: string): Markdown {
  const target = url.replace(/[\s()<>\\|]/g, (character) => encodeURI(character).replace(/[()]/, "\\$&"));
  return new Markdown(`[${sourceOf(label)}](${target})`);
}

/** The only way to notify someone. For a login that GitHub gave us, never for one that was typed. */
export function mention(login: string): Markdown {
  return /^[\w-]+$/.test(login) ? new Markdown(`@${login}`) : code(login);
}

export function joined(items: readonly Content[], separator = ", "): Markdown {
  return new Markdown(items.map(sourceOf).join(separator));
}

export function list(items: readonly Content[]): Markdown {
  const lines = items.map((item) => `- ${sourceOf(item)}`);
  return fitting(lines, BLOCK_LIMIT, "item", (shown) => shown.join("\n"));
}

export function table(headings: readonly string[], rows: readonly (readonly Content[])[]): Markdown {
  // A table is cut into cells before anything else is read, so even a bar inside code needs its backslash.
  const cell = (content: Content): string =>
    sourceOf(content).replace(/(\\*)\|/g, (bar, slashes: string) =>
      slashes.length % 2 ? bar : `${slashes}\\|`,
    );
  const line = (cells: readonly Content[]): string => `| ${cells.map(cell).join(" | ")} |`;
  const head = [line(headings), `|${"---|".repeat(headings.length)}`];
  return fitting(rows.map(line), BLOCK_LIMIT, "row", (shown) => [...head, ...shown].join("\n"));
}

/** Folded until it is clicked. */
export function details(summary: string, body: Markdown): Markdown {
  const label = oneLine(summary).replace(/[^\w ,.()-]/g, "");
  return new Markdown(`<details><summary>${label}</summary>\n\n${body.source}\n\n</details>`);
}

export function blocks(...parts: Block[]): Markdown {
  return new Markdown(parts.flatMap((part) => (part ? [part.source] : [])).join("\n\n"));
}

/** One below the other. GitHub keeps the line breaks in a comment. */
export function lines(parts: readonly Markdown[]): Markdown {
  return joined(parts, "\n");
}

export function quote({ source }: Markdown): Markdown {
  return new Markdown(source.replace(/^/gm, "> ").replace(/^> $/gm, ">"));
}

/** Takes text for markup: the stored `source` of a `Markdown`, or what an author wrote as such. */
export function restored(source: string): Markdown {
  return new Markdown(source);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function fitting(parts: string[], limit: number, noun: string, write: (shown: string[]) => string): Markdown {
  let room = limit;
  const shown = parts.filter((part) => {
    room -= part.length + 1;
    return room >= 0;
  });
  const left = parts.length - shown.length;
  return new Markdown(`${write(shown)}${left > 0 ? `\n\n… and ${plural(left, `more ${noun}`)}.` : ""}`);
}

function hidden(marker: string): string {
  return `<!-- rug:${encodeURIComponent(marker)} -->\n`;
}

/** The text to post, within GitHub's limit. `marker` is hidden in it, for `hasMarker` to find. */
export function toPost(markdown: Markdown, marker?: string): string {
  const start = marker === undefined ? "" : hidden(marker);
  if (start.length + markdown.source.length <= DOCUMENT_LIMIT) return start + markdown.source;
  // Only between lines: half a code span would expose its text.
  const notice = "\n\n… cut to GitHub's limit.";
  const end = markdown.source.lastIndexOf("\n", DOCUMENT_LIMIT - start.length - notice.length);
  return start + markdown.source.slice(0, Math.max(end, 0)) + notice;
}

/** Only the very start counts, since text inside a code block can look like a marker. */
export function hasMarker(post: string | null | undefined, marker: string): boolean {
  return post?.startsWith(hidden(marker).trimEnd()) ?? false;
}

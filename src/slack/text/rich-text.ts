// Our Markdown as Slack's rich text, in which a string is never markup. Slack's mrkdwn has no way to escape a `*`.
import type { types } from "@slack/bolt";
import type * as Marked from "marked";
import { lazyModule } from "../../engine/lazy-module.ts";

const marked = lazyModule<typeof Marked>("marked");

export type Span = types.RichTextText | types.RichTextLink | types.RichTextUserMention;
type Style = NonNullable<types.RichTextText["style"]>;

/** A paragraph, an item of a list, or a block of code. */
export interface Piece {
  kind: "text" | "item" | "code";
  spans: Span[];
}

/** Slack refuses blocks that hold much more. */
const ROOM = 12_000;
const CUT = "… cut to Slack's limit. A comment on GitHub gets the whole reply.";

export function literal(text: string, style?: Style): Span[] {
  return text === "" ? [] : [{ type: "text", text, style }];
}

export function piecesOf(markdown: string): Piece[] {
  // A bare URL in someone's text stays text.
  const parser = new (marked().Marked)({ tokenizer: { url: () => undefined } });
  return (parser.lexer(markdown) as Marked.MarkedToken[]).flatMap(blockPieces);
}

function blockPieces(token: Marked.MarkedToken): Piece[] {
  switch (token.type) {
    case "space":
      return [];
    case "code":
      return [{ kind: "code", spans: literal(token.text) }];
    case "list":
      return token.items.map(({ tokens }) => ({ kind: "item", spans: spansOf(tokens) }));
    case "table":
      return [
        { kind: "text", spans: literal(token.header[0]?.text ?? "", { bold: true }) },
        ...token.rows.map((row): Piece => ({ kind: "item", spans: rowSpans(token.header, row) })),
      ];
    case "html":
      return [{ kind: "text", spans: literal(token.text.replace(/<[^>]*>/g, "").trim()) }];
    default:
      return [{ kind: "text", spans: spansOf([token]) }];
  }
}

/** Slack has no tables. A row is one line, in which a bare yes, no or number needs its heading. */
function rowSpans(headings: Marked.Tokens.TableCell[], row: Marked.Tokens.TableCell[]): Span[] {
  return row.flatMap(({ text, tokens }, column) => {
    if (text === "") return [];
    const isBare = column > 0 && (/^(yes|no|\d+)$/.test(text) || row.length > 3);
    const heading = isBare ? `${headings[column]?.text}: ` : "";
    return [...literal(column > 0 ? ` · ${heading}` : ""), ...spansOf(tokens)];
  });
}

function spansOf(tokens: Marked.Token[], style?: Style): Span[] {
  return (tokens as Marked.MarkedToken[]).flatMap((token): Span[] => {
    switch (token.type) {
      case "strong":
        return spansOf(token.tokens, { ...style, bold: true });
      case "codespan":
        return literal(token.text, { ...style, code: true });
      case "link":
        return linkSpans(token, style);
      case "br":
        return literal("\n");
      case "html":
        return [];
      default:
        if ("tokens" in token && token.tokens) return spansOf(token.tokens, style);
        return literal("text" in token ? token.text : token.raw, style);
    }
  });
}

function linkSpans({ href, tokens }: Marked.Tokens.Link, style?: Style): Span[] {
  const text = textOf(spansOf(tokens));
  return /^https?:\/\//.test(href) ? [{ type: "link", url: href, text, style }] : literal(text, style);
}

export function textOf(spans: Span[]): string {
  return spans.map((span) => ("text" in span ? span.text : "")).join("");
}

/** Whatever follows a cut is left out too, such as the command that confirms a diff. */
export function richText(pieces: Piece[]): types.RichTextBlock {
  const elements: types.RichTextBlockElement[] = [];
  for (const { kind, spans } of fitting(pieces.filter(({ spans }) => spans.length > 0))) {
    const last = elements.at(-1);
    const section = { type: "rich_text_section" as const, elements: spans };
    if (kind === "code") {
      elements.push({ type: "rich_text_preformatted", elements: [{ type: "text", text: textOf(spans) }] });
    } else if (kind === "item") {
      if (last?.type === "rich_text_list") last.elements.push(section);
      else elements.push({ type: "rich_text_list", style: "bullet", elements: [section] });
    } else if (last?.type === "rich_text_section") last.elements.push(...literal("\n"), ...spans);
    else elements.push(section);
  }
  return { type: "rich_text", elements };
}

function fitting(pieces: Piece[]): Piece[] {
  let room = ROOM;
  for (const [index, { kind, spans }] of pieces.entries()) {
    const text = textOf(spans);
    if (text.length > room) {
      const start = text.slice(0, room).replace(/[\ud800-\udbff]$/, "");
      const parts: Piece[] = start ? [{ kind, spans: literal(start) }] : [];
      return [...pieces.slice(0, index), ...parts, { kind: "text", spans: literal(CUT) }];
    }
    room -= text.length;
  }
  return pieces;
}

import { type Content, joined, lines, link, type Markdown, md } from "../../../delivery/markdown.ts";

const URL_IN_TEXT = /(https?:\/\/[^\s<>`]*[^\s<>`.,;:!?'")\]])/;
/** `md` cuts a long value short, so a line goes through it in pieces. */
const PIECE = /\S.{0,499}(?=\s|$)|\S+/gs;

/** Reads as it was written: its lines stay lines, its URLs are links, and nothing else is markup. */
export function plainText(text: string): Markdown {
  return lines(linesOf(text).map((line) => inline(plainParts(line))));
}

export function linesOf(text: string): string[] {
  return text.trim().split(/\r\n?|\n/);
}

export function plainParts(line: string): Content[] {
  return line.split(URL_IN_TEXT).map((part, index) => (index % 2 ? link(part, part) : part));
}

/** Any other scheme could be a script, so it leaves only the label. */
export function webLink(label: Content, url: string | undefined): Markdown {
  return url && /^(https?:\/\/|mailto:)/i.test(url) ? link(label, url) : md`${label}`;
}

/** Text and markup side by side, with the spaces between them kept. */
export function inline(parts: Content[]): Markdown {
  const pieces = parts.flatMap((part) => (typeof part === "string" ? spaced(part) : md`${part}`));
  // Two pieces that are each harmless can join into an image, a mention or a longer code span.
  const apart = pieces.map((piece, index) =>
    /[!@#`-]$/.test(piece.source) && /^\S/.test(pieces[index + 1]?.source ?? "")
      ? md`${piece}<!-- -->`
      : piece,
  );
  return joined(apart.slice(apart[0]?.source === " " ? 1 : 0), "");
}

function spaced(text: string): Markdown[] {
  const space = md` `;
  if (text.trim() === "") return text === "" ? [] : [space];
  const words = joined(text.match(PIECE) ?? [], " ");
  return [...(/^\s/.test(text) ? [space] : []), words, ...(/\s$/.test(text) ? [space] : [])];
}

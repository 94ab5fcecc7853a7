export interface SourceLocation {
  path: string;
  /** Counted from 1, as is `column`. */
  line?: number;
  column?: number;
}

/**
 * A fault in what a user or an author gave us, as opposed to a bug of ours.
 * Its message names the cause and the next step, and is shown as it is.
 */
export class RugError extends Error {
  constructor(
    readonly reason: string,
    readonly location?: SourceLocation,
    options?: ErrorOptions,
  ) {
    super(location ? `${formatLocation(location)}: ${reason}` : reason, options);
  }
}

/** A limit was reached. Unlike other errors, a Rug cannot catch this one and carry on. */
export class LimitError extends RugError {}

export function formatLocation({ path, line }: SourceLocation): string {
  return line === undefined ? path : `${path}:${line}`;
}

export function locate(path: string, text: string, offset: number): Required<SourceLocation> {
  let line = 1;
  let lineStart = 0;
  for (let at = text.indexOf("\n"); at !== -1 && at < offset; at = text.indexOf("\n", at + 1)) {
    line += 1;
    lineStart = at + 1;
  }
  return { path, line, column: offset - lineStart + 1 };
}

/** The line that holds `offset`, with a caret under it. */
export function pointAt(text: string, offset: number): string {
  const lineStart = text.slice(0, offset).lastIndexOf("\n") + 1;
  const lineEnd = text.indexOf("\n", offset);
  const line = text.slice(lineStart, lineEnd === -1 ? undefined : lineEnd);
  return `${line}\n${text.slice(lineStart, offset).replace(/[^\t]/g, " ")}^`;
}

/** The line at a location with a caret under it, to append to a reason. Empty if its file is not among `texts`. */
export function quoteLine(texts: Record<string, string>, location: SourceLocation | undefined): string {
  if (!location?.line || !Object.hasOwn(texts, location.path)) return "";
  const line = texts[location.path]?.split("\n")[location.line - 1] ?? "";
  return `\n${pointAt(line, (location.column ?? 1) - 1)}`;
}

export function messageOf(error: unknown): string {
  // Not `instanceof`: errors also arrive from other realms.
  const hasMessage = typeof error === "object" && error !== null && "message" in error;
  return String(hasMessage ? error.message : error);
}

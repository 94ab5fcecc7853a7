import type { BuildFailure } from "esbuild";
import { RugError } from "../../errors.ts";

/** Turns esbuild's failure into the first fault that an author has to fix. Other errors pass unchanged. */
export function asRugError(error: unknown, path?: string): unknown {
  const [first] = (error as Partial<BuildFailure>).errors ?? [];
  if (!first) return error;
  // esbuild wraps whatever a plugin threw.
  if (first.detail) return first.detail;
  const { text, location } = first;
  const reason = /[.?]$/.test(text) ? text : `${text}.`;
  if (!location) return new RugError(reason);
  return new RugError(reason, {
    path: path ?? location.file.replace(/^\w+:/, ""),
    line: location.line,
    column: location.column + 1,
  });
}

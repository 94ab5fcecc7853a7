import { pointAt, RugError } from "../errors.ts";
import { parse } from "./path-expression.peggy";
import type { Path } from "./syntax.ts";

interface GrammarError {
  message: string;
  location: { start: { offset: number } };
}

export function parsePath(expression: string): Path {
  try {
    return parse(expression) as Path;
  } catch (error) {
    if (!isGrammarError(error)) throw error;
    const reason = error.message.replace(/^Expected/, "expected").replace(/\.$/, "");
    const caret = pointAt(expression, error.location.start.offset);
    throw new RugError(`This path expression cannot be read: ${reason}.\n${caret}`, undefined, {
      cause: error,
    });
  }
}

function isGrammarError(error: unknown): error is GrammarError {
  return typeof error === "object" && error !== null && "location" in error && "expected" in error;
}

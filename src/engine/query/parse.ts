import { pointAt, RugError } from "../errors.ts";
import { isGrammarError } from "../grammar-error.ts";
import { parse } from "./path-expression.peggy";
import type { Path } from "./syntax.ts";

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

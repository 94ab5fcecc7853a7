import { type Program, parse, type Token, tokTypes } from "acorn";
import type { DslFile } from "../dsl-file.ts";
import type { Script } from "../syntax.ts";
import { type Code, SCOPE } from "./code.ts";

/**
 * A `{…}` block, as an expression. Its value is what it returns, or else its last expression.
 * Callers decide which variables there are, so only `with` can put them in scope.
 */
export function compileScript(file: DslFile, { text: written, at }: Script): Code {
  const text = written.replaceAll("\\}", "}");
  const start = at + 1;
  const tokens: Token[] = [];
  const last = parseBody(file, text, start, tokens).body.findLast(({ type }) => type !== "EmptyStatement");
  const returnAt = last?.type === "ExpressionStatement" ? last.start : undefined;
  const body = tokens.map((token, index): Code => {
    const previous = tokens[index - 1];
    const word = text.slice(token.start, token.end);
    // Java's replaceAll takes a regular expression, where JavaScript's takes text.
    const isJava = word === "replaceAll" && previous?.type === tokTypes.dot;
    return [
      text.slice(previous?.end ?? 0, token.start),
      { at: start + token.start },
      token.start === returnAt ? "return " : "",
      isJava ? "__javaReplaceAll" : word,
    ];
  });
  return [{ at }, "(function (__names) { with (__names) {", body, "\n", { at }, `} })(${SCOPE}.names)`];
}

function parseBody(file: DslFile, text: string, start: number, tokens: Token[]): Program {
  try {
    const options = { allowReturnOutsideFunction: true, allowHashBang: false, onToken: tokens };
    return parse(text, { ecmaVersion: 2022, ...options });
  } catch (error) {
    const { message, pos = 0 } = error as Error & { pos?: number };
    throw file.fault(`This JavaScript cannot be read: ${message.replace(/ \(\d+:\d+\)$/, "")}.`, start + pos);
  }
}

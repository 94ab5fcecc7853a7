import type { CST } from "yaml";
import { MAX_DEPTH, tooDeep } from "../data/item.ts";
import { yaml } from "./library.ts";

/** Beside the collections, the parser holds the document and the value that it is reading. */
const MOST_OPEN_TOKENS = MAX_DEPTH + 3;

/**
 * Counts the levels while reading. The library's next stage recurses, and V8 aborts the whole process
 * if the stack runs out while it compiles a regular expression.
 */
export function* yamlTokens(text: string, path: string): Generator<CST.Token> {
  const parser = new (yaml().Parser)();
  for (const lexeme of new (yaml().Lexer)().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > MOST_OPEN_TOKENS) throw tooDeep(path, text, parser.offset);
  }
  yield* parser.end();
}

/** Call this before handing a text to the library. */
export function refuseDeepYaml(text: string, path: string): void {
  Array.from(yamlTokens(text, path));
}

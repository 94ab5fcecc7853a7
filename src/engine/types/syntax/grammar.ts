import type { Node } from "web-tree-sitter";
import { locate, RugError } from "../../errors.ts";
import { withRawTree } from "./runtime.ts";

export interface Grammar {
  /** As a person calls the language: "C#". */
  label: string;
  /** The compiled grammar, as one would import it. */
  wasm: string;
  /**
   * Rewrites valid code that the grammar rejects into code of the same length that it accepts. It is tried
   * only after an error. Read text from the file by offset, never from `Node.text`.
   */
  disguise?(text: string): string;
}

/** The `wasm` of a language that @vscode/tree-sitter-wasm holds. */
export function bundledGrammar(language: string): string {
  return `@vscode/tree-sitter-wasm/wasm/tree-sitter-${language}.wasm`;
}

/** Parses the text, or throws its first error. No `Node` may outlive `read`. */
export function withTree<Result>(
  grammar: Grammar,
  text: string,
  path: string,
  read: (root: Node) => Result,
): Result {
  const readSound = (root: Node): Result => {
    if (root.hasError) throw syntaxError(grammar, text, path, firstFault(root));
    return read(root);
  };
  return withRawTree(grammar.wasm, text, (root) => {
    const disguised = root.hasError ? (grammar.disguise?.(text) ?? text) : text;
    return disguised === text ? readSound(root) : withRawTree(grammar.wasm, disguised, readSound);
  });
}

function firstFault(root: Node): Node {
  let fault = root;
  for (;;) {
    const inner = fault.children.find((child) => child.hasError || child.isMissing);
    if (!inner) return fault;
    fault = inner;
  }
}

function syntaxError({ label }: Grammar, text: string, path: string, fault: Node): RugError {
  const [excerpt] = text.slice(fault.startIndex, Math.min(fault.endIndex, fault.startIndex + 40)).split("\n");
  const found = excerpt ? `near "${excerpt.trim()}"` : "here";
  const cause = fault.isMissing ? `: "${fault.type}" is missing` : ` ${found}`;
  return new RugError(
    `This cannot be read as ${label}${cause}. Correct the file and try again.`,
    locate(path, text, fault.startIndex),
  );
}

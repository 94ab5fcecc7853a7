import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Node, Parser, Tree } from "web-tree-sitter";
import { lazyModule } from "../../lazy-module.ts";

export { releaseTrees } from "./syntax-tree.ts";

const treeSitter = lazyModule<typeof import("web-tree-sitter")>("web-tree-sitter");
const parsers = new Map<string, Parser>();
let prepared: Promise<void> | undefined;

/** Starts tree-sitter, which cannot be done in the middle of a Rug's call. Grammars load on first use. */
export function prepareParsers(): Promise<void> {
  prepared ??= treeSitter().Parser.init();
  return prepared;
}

/** The tree lives in WebAssembly memory, which is never collected, so no `Node` may outlive `read`. */
export function withRawTree<Result>(wasm: string, text: string, read: (root: Node) => Result): Result {
  const tree = parserFor(wasm).parse(text) as Tree;
  try {
    return read(tree.rootNode);
  } finally {
    tree.delete();
  }
}

function parserFor(wasm: string): Parser {
  const known = parsers.get(wasm);
  if (known) return known;
  const { Language, Parser } = treeSitter();
  const bytes = readFileSync(createRequire(import.meta.url).resolve(wasm));
  const parser = new Parser().setLanguage(Language.loadSync(new WebAssembly.Module(bytes)));
  parsers.set(wasm, parser);
  return parser;
}

import { bundledGrammar } from "../syntax/grammar.ts";
import { syntaxType } from "../syntax/syntax-type.ts";

export const javaScriptFileType = syntaxType({
  names: ["JavaScriptFile"],
  extensions: [".js", ".jsx", ".mjs", ".cjs"],
  grammar: { label: "JavaScript", wasm: bundledGrammar("javascript") },
});

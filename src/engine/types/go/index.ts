import { bundledGrammar } from "../syntax/grammar.ts";
import { syntaxType } from "../syntax/syntax-type.ts";

export const goFileType = syntaxType({
  names: ["GoFile"],
  extensions: [".go"],
  grammar: { label: "Go", wasm: bundledGrammar("go") },
});

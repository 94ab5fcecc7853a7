import { extensionOf } from "../../project/paths.ts";
import { bundledGrammar, type Grammar } from "../syntax/grammar.ts";
import { syntaxType } from "../syntax/syntax-type.ts";

/** Valid TypeScript that the grammar rejects: `export type *`, and `import("a")` in some types. */
function disguise(text: string): string {
  return text
    .replace(/(?<=\bexport\s+)type(?=\s*\*)/g, "    ")
    .replace(/(?<=\btypeof\s+)import\([^()\n]*\)|\bimport\([^()\n]*\)(?=\.[A-Z])/g, (type) =>
      "_".repeat(type.length),
    );
}

const TYPESCRIPT: Grammar = { label: "TypeScript", wasm: bundledGrammar("typescript"), disguise };
const TSX: Grammar = { ...TYPESCRIPT, wasm: bundledGrammar("tsx") };

export const typeScriptFileType = syntaxType({
  names: ["TypeScriptFile"],
  extensions: [".ts", ".tsx", ".mts", ".cts"],
  grammar: (path) => (extensionOf(path) === ".tsx" ? TSX : TYPESCRIPT),
});

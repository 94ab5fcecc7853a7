import { syntaxType } from "../syntax/syntax-type.ts";

const STRINGS_AND_COMMENTS =
  /("""[\s\S]*?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\/.*|\/\*[\s\S]*?\*\/)/;

/** Rewrites valid Kotlin that the grammar rejects, outside strings and comments. */
function disguiseCode(code: string): string {
  return (
    code
      // The grammar wants a line break after the last member of a class.
      .replaceAll(" }", "\n}")
      .replace(/\bfun(?=\s+interface\b)/g, "   ")
      .replaceAll("..<", ".. ")
      // The dollars before a string that say how to interpolate it.
      .replace(/\$+$/, (dollars) => " ".repeat(dollars.length))
  );
}

export const kotlinFileType = syntaxType({
  names: ["KotlinFile"],
  extensions: [".kt", ".kts"],
  grammar: {
    label: "Kotlin",
    wasm: "@cursorless/tree-sitter-wasms/out/tree-sitter-kotlin.wasm",
    disguise: (text) =>
      text
        .split(STRINGS_AND_COMMENTS)
        .map((part, index) => (index % 2 === 0 ? disguiseCode(part) : part))
        .join(""),
  },
});

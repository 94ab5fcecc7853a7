import { readFile } from "node:fs/promises";
import peggy from "peggy";

export function compileGrammar(source, path) {
  return peggy.generate(source, { output: "source", format: "es", grammarSource: path });
}

/** Lets the source import a `.peggy` file as its parser, so that no generated code is committed. */
export const grammarPlugin = {
  name: "peggy",
  setup(build) {
    build.onLoad({ filter: /\.peggy$/ }, async ({ path }) => ({
      contents: compileGrammar(await readFile(path, "utf8"), path),
    }));
  },
};

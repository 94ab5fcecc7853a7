// Module hooks that let Node 20 import the source as it is.
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";
import { compileGrammar } from "../grammars.js";

export async function load(url, context, nextLoad) {
  if (!/\.(ts|peggy)(\?|$)/.test(url)) return nextLoad(url, context);
  const path = fileURLToPath(url);
  const text = await readFile(path, "utf8");
  const options = { loader: "ts", format: "esm", target: "node20", sourcefile: path, sourcemap: "inline" };
  const source = path.endsWith(".peggy") ? compileGrammar(text, path) : (await transform(text, options)).code;
  return { format: "module", source, shortCircuit: true };
}

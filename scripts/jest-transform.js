import { createHash } from "node:crypto";
import { transformSync } from "esbuild";
import { compileGrammar } from "./grammars.js";

export default {
  getCacheKey: (source, path) => createHash("sha256").update(path).update(source).digest("hex"),
  process(source, path) {
    if (path.endsWith(".peggy")) return { code: compileGrammar(source, path) };
    return transformSync(source, {
      loader: "ts",
      format: "esm",
      target: "node20",
      sourcefile: path,
      sourcemap: "inline",
    });
  },
};

// The demo shares its code with the tests, and Node 20 cannot run TypeScript, so it is bundled first.
import { rm } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { grammarPlugin } from "./grammars.js";

// Directly in `dist/`, which `src/package-root.ts` relies on.
const bundle = new URL("../dist/demo.js", import.meta.url);

await build({
  entryPoints: [fileURLToPath(new URL("../test/demo/main.ts", import.meta.url))],
  outfile: fileURLToPath(bundle),
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
  keepNames: true,
  plugins: [grammarPlugin],
});
await import(bundle.href).finally(() => rm(bundle));

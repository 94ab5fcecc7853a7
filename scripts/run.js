// Runs a program that shares code with the tests. Node 20 cannot run TypeScript, so it is bundled first.
import { rm } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { grammarPlugin } from "./grammars.js";

// Taken out, so that the program sees only its own arguments.
const [entryPoint] = process.argv.splice(2, 1);
// Directly in `dist/`, which `src/package-root.ts` relies on.
const bundle = new URL(`../dist/run-${process.pid}.mjs`, import.meta.url);

await build({
  entryPoints: [fileURLToPath(new URL(`../${entryPoint}`, import.meta.url))],
  outfile: fileURLToPath(bundle),
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  keepNames: true,
  plugins: [grammarPlugin],
});
await import(bundle.href).finally(() => rm(bundle));

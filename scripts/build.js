import { spawnSync } from "node:child_process";
import { chmod, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { grammarPlugin } from "./grammars.js";

process.chdir(fileURLToPath(new URL("../", import.meta.url)));

/** Every chunk lands directly in `dist/`, which `src/package-root.ts` relies on. */
async function buildHost() {
  await build({
    entryPoints: { rug: "src/cli/main.ts", "sandbox-worker": "src/engine/sandbox/worker.ts" },
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
    keepNames: true,
    sourcemap: true,
    sourcesContent: false,
    plugins: [grammarPlugin],
  });
  await chmod("dist/rug.js", 0o755);
}

function buildGuest() {
  return build({
    entryPoints: { guest: "src/engine/sandbox/guest/main.ts" },
    outdir: "dist",
    bundle: true,
    format: "iife",
    target: "es2022",
    minifyWhitespace: true,
  });
}

/** Archives are bundled from memory, so the SDK travels as one map of module path to source. */
async function packSdk() {
  const modules = {};
  for (const path of (await readdir("src/sdk", { recursive: true })).sort()) {
    if (!path.endsWith(".ts") || path.endsWith(".d.ts")) continue;
    modules[path.replaceAll(sep, "/")] = await readFile(join("src/sdk", path), "utf8");
  }
  await writeFile("dist/sdk.json", JSON.stringify(modules));
}

function emitSdkTypings() {
  const tsc = ["node_modules/typescript/bin/tsc", "-p", "src/sdk", "--noCheck"];
  if (spawnSync(process.execPath, tsc, { stdio: "inherit" }).status !== 0) process.exit(1);
}

await rm("dist", { recursive: true, force: true });
await Promise.all([buildHost(), buildGuest()]);
await packSdk();
emitSdkTypings();

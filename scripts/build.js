import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmod, copyFile, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { basename, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { grammarPlugin } from "./grammars.js";

process.chdir(fileURLToPath(new URL("../", import.meta.url)));

/** Every chunk lands directly in `dist/`, which `src/package-root.ts` relies on. */
async function buildHost() {
  const options = {
    outdir: "dist",
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    sourcemap: true,
    sourcesContent: false,
    packages: "external",
    plugins: [grammarPlugin],
  };
  await Promise.all([
    build({ ...options, entryPoints: { rug: "src/cli/main.ts" }, splitting: true }),
    // In one file, since Node links modules slowly and a command waits for this one.
    build({ ...options, entryPoints: { "sandbox-worker": "src/engine/sandbox/worker.ts" } }),
  ]);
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

function buildStyles() {
  return build({ entryPoints: ["src/web/styles/site.css"], outdir: "dist", bundle: true, minify: true });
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

/** Node 20 cannot import TypeScript. */
async function importSource(path) {
  const outfile = `dist/${basename(path, ".ts")}.mjs`;
  await build({
    entryPoints: [path],
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
    plugins: [grammarPlugin],
  });
  const exports = await import(`../${outfile}`);
  await rm(outfile);
  return exports;
}

/** See `src/registry/built-in.ts`. */
async function packArchives() {
  const { folderSource } = await importSource("src/engine/project/folder.ts");
  const archives = {};
  for (const folder of await readdir("rugs-registry", { withFileTypes: true })) {
    if (!folder.isDirectory()) continue;
    const source = await folderSource(join("rugs-registry", folder.name));
    const contents = await source.read(source.entries.map(({ path }) => path));
    archives[folder.name] = source.entries.map((entry, i) => ({
      ...entry,
      base64: contents[i].toString("base64"),
    }));
  }
  await writeFile("dist/archives.json", JSON.stringify(archives));
}

async function writeConfigSchema() {
  const { configJsonSchema } = await importSource("src/delivery/config/schema.ts");
  await writeFile("dist/rug.schema.json", `${JSON.stringify(configJsonSchema(), null, 2)}\n`);
}

async function prebuildArchives() {
  const { Engine } = await importSource("src/engine/engine.ts");
  const { builtInArchives } = await importSource("src/registry/built-in.ts");
  // Made here, because the cache would keep a folder of its own making from other users.
  await mkdir("dist/bundles");
  const engine = new Engine({ cacheDirectory: "dist/bundles" });
  await Promise.all((await builtInArchives(engine)).map((archive) => archive.testBundle()));
  await engine.close();
}

/** Tells a cache that another build of ours made what it holds. */
async function writeBuildId() {
  const hash = createHash("sha256");
  for (const name of (await readdir("dist")).sort()) {
    if (name.endsWith(".js") || name === "sdk.json") hash.update(await readFile(join("dist", name)));
  }
  await writeFile("dist/build-id", hash.digest("hex"));
}

function emitSdkTypings() {
  const tsc = ["node_modules/typescript/bin/tsc", "-p", "src/sdk", "--noCheck"];
  if (spawnSync(process.execPath, tsc, { stdio: "inherit" }).status !== 0) process.exit(1);
}

await rm("dist", { recursive: true, force: true });
await Promise.all([buildHost(), buildGuest(), buildStyles()]);
await Promise.all([packSdk(), packArchives(), writeConfigSchema()]);
await writeBuildId();
await prebuildArchives();
emitSdkTypings();
await copyFile("src/sdk/globals.d.ts", "dist/sdk/globals.d.ts");

import { build } from "esbuild";
import { isDsl } from "../../dsl/compile/index.ts";
import type { ProjectSource } from "../../project/source.ts";
import { SCRIPTS_GLOBAL } from "../../sandbox/wire.ts";
import type { Bundle, PackageFetcher } from "../archive.ts";
import { readText } from "../archive-source.ts";
import { PACKAGE_JSON } from "../manifest.ts";
import { archivePlugin } from "./archive-plugin.ts";
import { asRugError } from "./build-errors.ts";
import { COMPILER_OPTIONS } from "./compile-script.ts";
import { ModuleTree } from "./module-tree.ts";

const LOCKFILE = ".atomist/package-lock.json";

const LOCKFILE_KILOBYTES = 20 * 1024;

export interface Bundled {
  bundle: Bundle;
  /** False when it depends on a file outside `.atomist`. */
  isCacheable: boolean;
}

/** Bundles scripts with what they import: the SDK, the archive's other files, and npm packages. */
export async function bundleScripts(
  source: ProjectSource,
  scripts: readonly string[],
  fetchPackages?: PackageFetcher,
): Promise<Bundled> {
  // One round trip for a source that fetches on demand.
  await source.read(scripts);
  const tree = new ModuleTree(source);
  const missing = new Set<string>();
  // Only a first attempt shows which packages are really imported, rather than only listed.
  const bundle = await buildBundle(tree, scripts, missing).catch(async (error: unknown) => {
    if (missing.size === 0 || !fetchPackages) throw error;
    const [packageJson, lockfile] = await Promise.all([
      readText(source, PACKAGE_JSON),
      readText(source, LOCKFILE, LOCKFILE_KILOBYTES),
    ]);
    tree.addPackages(await fetchPackages({ names: [...missing].sort(), packageJson, lockfile }));
    return buildBundle(tree, scripts, new Set());
  });
  return { bundle, isCacheable: !tree.hasReadModelFile };
}

async function buildBundle(
  tree: ModuleTree,
  scripts: readonly string[],
  missing: Set<string>,
): Promise<Bundle> {
  const loaders = scripts.map(
    (path) => `${JSON.stringify(path)}: () => require(${JSON.stringify(`./${path}`)})`,
  );
  const { outputFiles } = await build({
    ...COMPILER_OPTIONS,
    stdin: { contents: `globalThis.${SCRIPTS_GLOBAL} = {\n${loaders.join(",\n")}\n};` },
    bundle: true,
    write: false,
    outfile: "bundle.js",
    format: "iife",
    platform: "neutral",
    keepNames: true,
    legalComments: "none",
    sourcemap: "external",
    sourcesContent: false,
    plugins: [archivePlugin(tree, missing)],
  }).catch((error: unknown) => {
    throw asRugError(error);
  });
  const output = (extension: string): string =>
    outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? "";
  const dslSources = await Promise.all(
    scripts.filter(isDsl).map(async (path) => [path, await tree.read(path)]),
  );
  return { code: output(".js"), sourceMap: output(".map"), dslSources: Object.fromEntries(dslSources) };
}

import { isBuiltin } from "node:module";
import { posix } from "node:path";
import type { OnLoadResult, OnResolveArgs, OnResolveResult, Plugin } from "esbuild";
import { compileDsl, isDsl } from "../../dsl/compile/index.ts";
import { locate } from "../../errors.ts";
import { didYouMean } from "../../nearest.ts";
import { directoryOf } from "../../project/paths.ts";
import { ARCHIVE_NAMESPACE } from "../../sandbox/stack-traces.ts";
import { compileScript } from "./compile-script.ts";
import { type ModuleTree, splitPackageImport } from "./module-tree.ts";
import { sdkImportNames, sdkModules, sdkPathFor } from "./sdk-modules.ts";

const SDK = "sdk";
const PACKAGE = "package";
const UNAVAILABLE = "unavailable";

/** Answers every import from memory, so esbuild never reads the disk. Notes the packages that are missing. */
export function archivePlugin(tree: ModuleTree, missingPackages: Set<string>): Plugin {
  return {
    name: "archive",
    setup(build) {
      build.onResolve({ filter: /^/ }, async (args) => {
        const found = await resolve(tree, missingPackages, args);
        return typeof found === "string" ? refuse(tree, args, found) : found;
      });
      build.onLoad({ filter: /^/, namespace: ARCHIVE_NAMESPACE }, ({ path }) => loadScript(tree, path));
      build.onLoad({ filter: /^/, namespace: PACKAGE }, ({ path }) => loadPackageFile(tree, path));
      build.onLoad({ filter: /^/, namespace: SDK }, ({ path }) => ({
        contents: sdkModules().get(path),
        loader: "ts",
      }));
      build.onLoad({ filter: /^/, namespace: UNAVAILABLE }, ({ path }) => ({
        contents: `module.exports = __rugUnavailable(${JSON.stringify(path)});`,
      }));
    },
  };
}

/** The module, or why there is none. */
async function resolve(
  tree: ModuleTree,
  missing: Set<string>,
  args: OnResolveArgs,
): Promise<OnResolveResult | string> {
  const { path: specifier, importer, namespace } = args;
  const isRelative = /^\.\.?(\/|$)/.test(specifier);
  const joined = posix.join(directoryOf(importer), specifier).replace(/\/$/, "");
  const sdkPath = namespace === SDK && isRelative ? joined : sdkPathFor(specifier);
  if (sdkPath !== undefined) return resolveSdk(sdkPath, specifier);
  if (specifier.startsWith("/") || (isRelative && joined.startsWith(".."))) {
    return `"${specifier}" is outside the archive. A Rug can import only its archive's files and npm packages.`;
  }
  const path = await (isRelative ? tree.resolveFile(joined) : tree.resolvePackage(specifier, importer));
  if (path) return { path, namespace: path.includes("/node_modules/") ? PACKAGE : ARCHIVE_NAMESPACE };
  // Packages often try for modules that they can do without.
  if (isBuiltin(specifier) || (namespace === PACKAGE && !isRelative))
    return { path: specifier, namespace: UNAVAILABLE };
  if (isRelative) return `Cannot find "${specifier}" in the archive. Check its spelling and letter case.`;
  missing.add(splitPackageImport(specifier).name);
  return `Cannot find "${specifier}". Add its package to the dependencies in .atomist/package.json.`;
}

function resolveSdk(path: string, specifier: string): OnResolveResult | string {
  const found = [`${path}.ts`, `${path}/index.ts`].find((candidate) => sdkModules().has(candidate));
  if (found) return { path: found, namespace: SDK };
  return `The SDK has no module "${specifier}".${didYouMean(specifier, sdkImportNames())}`;
}

/** esbuild would point into the compiled script, so the import is looked up in the source. */
async function refuse(tree: ModuleTree, args: OnResolveArgs, text: string): Promise<OnResolveResult> {
  if (args.namespace !== ARCHIVE_NAMESPACE) return { errors: [{ text }] };
  const source = await tree.read(args.importer);
  const offsets = ['"', "'", "`"].map((quote) => source.indexOf(quote + args.path + quote));
  const { line, column } = locate(args.importer, source, Math.max(0, ...offsets));
  return { errors: [{ text, location: { file: args.importer, line, column: column - 1 } }] };
}

async function loadScript(tree: ModuleTree, path: string): Promise<OnLoadResult> {
  const text = await tree.read(path);
  if (path.endsWith(".json")) return { contents: text, loader: "json" };
  const { code, map } = isDsl(path) ? compileDsl(path, text) : { code: text, map: undefined };
  return { contents: await compileScript(path, withoutSourceMapLink(code), map), loader: "js" };
}

async function loadPackageFile(tree: ModuleTree, path: string): Promise<OnLoadResult> {
  const contents = await tree.read(path);
  if (path.endsWith(".json")) return { contents, loader: "json" };
  return { contents: withoutSourceMapLink(contents), loader: path.endsWith(".ts") ? "ts" : "js" };
}

/** esbuild would follow the link, to the server's disk. An escaped letter keeps a string's value the same. */
function withoutSourceMapLink(code: string): string {
  return code.replace(/([#@]\s*)sourceMappingURL=/g, "$1\\u0073ourceMappingURL=");
}

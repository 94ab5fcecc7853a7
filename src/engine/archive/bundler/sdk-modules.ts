import { readFileSync } from "node:fs";
import { packagePath } from "../../../package-root.ts";
import { DSL_RUNTIME } from "../../dsl/compile/code.ts";

const SDK_IMPORT = /(?:^|\/node_modules\/)@atomist\/(rug|rugs|cortex)(?:\/(.*))?$/;

let modules: ReadonlyMap<string, string> | undefined;

/** The SDK's sources by their path under `src/sdk`. */
export function sdkModules(): ReadonlyMap<string, string> {
  modules ??= new Map(Object.entries<string>(JSON.parse(readFileSync(packagePath("dist/sdk.json"), "utf8"))));
  return modules;
}

/** Where an import of one of Atomist's packages leads in the SDK, without an extension. */
export function sdkPathFor(specifier: string): string | undefined {
  if (specifier === DSL_RUNTIME) return "internal/dsl";
  const [, name, module = "index"] = SDK_IMPORT.exec(specifier) ?? [];
  if (!name || module.split("/").includes("..")) return undefined;
  if (name === "cortex") return module.startsWith("stub") ? "cortex/stub/Types" : "cortex/Types";
  return `${name}/${module.replace(/\.[jt]s$/, "")}`;
}

export function sdkImportNames(): string[] {
  const importable = [...sdkModules().keys()].filter((path) => !path.startsWith("internal/"));
  return importable.map((path) => `@atomist/${path.replace(/\.ts$/, "")}`);
}

import { DslFile } from "../dsl-file.ts";
import { assemble, type Compiled, DSL_RUNTIME, list, quote } from "./code.ts";
import { compileOperations } from "./operations.ts";
import { compileScenario } from "./scenarios.ts";

export function isDsl(path: string): boolean {
  return /\.(rug|rt)$/.test(path);
}

/** A CommonJS module that exports the list of a `.rug` file's Rugs, or of an `.rt` file's scenarios. */
export function compileDsl(path: string, text: string): Compiled {
  const file = new DslFile(path, text);
  const items = path.endsWith(".rt")
    ? file.scenarios().map((scenario) => compileScenario(file, scenario))
    : compileOperations(file);
  return assemble(file, [
    `const __dsl = require(${quote(DSL_RUNTIME)});\nmodule.exports = `,
    list(items),
    ";",
  ]);
}

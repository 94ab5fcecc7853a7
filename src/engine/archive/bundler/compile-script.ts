import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import { type CallExpression, type Program, parse } from "acorn";
import { simple } from "acorn-walk";
import { transform } from "esbuild";
import MagicString from "magic-string";
import { RugError } from "../../errors.ts";
import { baseName } from "../../project/paths.ts";
import { ARCHIVE_NAMESPACE } from "../../sandbox/stack-traces.ts";
import { isRugScript } from "../layout.ts";
import { asRugError } from "./build-errors.ts";
import { markSecrets } from "./mark-secrets.ts";

/** As TypeScript 2 compiled archives: its own decorators, and fields that are assigned, not defined. */
export const COMPILER_OPTIONS = {
  target: "es2022",
  tsconfigRaw: { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } },
  logLevel: "silent",
} as const;

/**
 * Compiles one of an archive's own scripts to CommonJS, as the original ran them: re-exporting a type,
 * which archives do, would not link as an ES module. The result ends in its source map.
 * `origin` maps `text` to the file that it was itself compiled from.
 */
export async function compileScript(path: string, text: string, origin?: SourceMapInput): Promise<string> {
  const { code, map } = await transform(text, {
    ...COMPILER_OPTIONS,
    loader: path.endsWith(".ts") ? "ts" : "js",
    format: "cjs",
    sourcefile: baseName(path),
    sourcemap: "external",
    sourcesContent: false,
  }).catch((error: unknown) => {
    throw asRugError(error, path);
  });
  const adapted = adapt(path, code);
  const maps = [adapted.generateMap({ hires: "boundary" }).toString(), map, ...(origin ? [origin] : [])];
  const combined = remapping(maps, () => null, true);
  const sources = [`${ARCHIVE_NAMESPACE}:${encodeURI(path)}`];
  const inlineMap = Buffer.from(JSON.stringify({ ...combined, sources })).toString("base64");
  return `${adapted}\n//# sourceMappingURL=data:application/json;base64,${inlineMap}`;
}

function adapt(path: string, code: string): MagicString {
  try {
    const program = parse(code, { ecmaVersion: "latest", allowReturnOutsideFunction: true });
    const adapted = adaptCalls(code, program);
    if (isRugScript(path) && !/\bexports\b/.test(code)) adapted.append(exportingObjects(program));
    return adapted;
  } catch (error) {
    // esbuild accepts any depth, but our parser and walker recurse.
    if (!(error instanceof RangeError || error instanceof SyntaxError)) throw error;
    throw new RugError(`This script cannot be compiled: ${error.message}. Simplify its deepest expression.`, {
      path,
    });
  }
}

/** The earliest scripts exported nothing: their Rugs were found among their top-level variables. */
function exportingObjects({ body }: Program): string {
  const names = body
    .flatMap((statement) => (statement.type === "VariableDeclaration" ? statement.declarations : []))
    .filter(({ init }) => init?.type === "ObjectExpression" || init?.type === "NewExpression")
    .flatMap(({ id }) => (id.type === "Identifier" ? id.name : []));
  return `\nmodule.exports = [${names.join(", ")}];`;
}

/** Routes calls through the helpers in `sandbox/guest/globals.ts`, which say why. */
function adaptCalls(code: string, program: Program): MagicString {
  const adapted = new MagicString(code);
  markSecrets(program, adapted);
  simple(program, {
    CallExpression(call: CallExpression): void {
      const { callee } = call;
      if (callee.type === "Identifier" && /^__toESM\d*$/.test(callee.name)) {
        adapted.update(callee.start, callee.end, "__rugImport");
      } else if (callee.type === "MemberExpression" && callee.property.type === "Identifier") {
        const isOptional = code.slice(call.start, call.end).includes("?.");
        if (callee.computed || callee.object.type === "Super" || isOptional) return;
        const { name, start } = callee.property;
        const dot = code.lastIndexOf(".", start);
        if (call.arguments.length === 0) {
          adapted.prependRight(call.start, "__rugReadOrCall(").update(dot, call.end, `, "${name}")`);
        } else if (name === "call" || name === "apply") {
          adapted.prependRight(call.start, "__rugCallable(").update(dot, dot + 1, ").");
        }
      }
    },
  });
  return adapted;
}

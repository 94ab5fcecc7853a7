import remapping from "@jridgewell/remapping";
import { type CallExpression, parse } from "acorn";
import { simple } from "acorn-walk";
import { transform } from "esbuild";
import MagicString from "magic-string";
import { baseName } from "../../project/paths.ts";
import { ARCHIVE_NAMESPACE } from "../../sandbox/stack-traces.ts";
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
 */
export async function compileScript(path: string, text: string): Promise<string> {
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
  const adapted = adaptCalls(code);
  const combined = remapping([adapted.generateMap({ hires: "boundary" }).toString(), map], () => null, true);
  const sources = [`${ARCHIVE_NAMESPACE}:${encodeURI(path)}`];
  const inlineMap = Buffer.from(JSON.stringify({ ...combined, sources })).toString("base64");
  return `${adapted}\n//# sourceMappingURL=data:application/json;base64,${inlineMap}`;
}

/** Routes calls through the helpers in `sandbox/guest/globals.ts`, which say why. */
function adaptCalls(code: string): MagicString {
  const adapted = new MagicString(code);
  const program = parse(code, { ecmaVersion: "latest", allowReturnOutsideFunction: true });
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

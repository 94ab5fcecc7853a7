import type { TraceMap } from "@jridgewell/trace-mapping";
import type { Bundle } from "../archive/archive.ts";
import { quoteLine, type SourceLocation } from "../errors.ts";
import { lazyModule } from "../lazy-module.ts";

const traceMapping = lazyModule<typeof import("@jridgewell/trace-mapping")>("@jridgewell/trace-mapping");

const FRAME = /bundle-(\d+):(\d+)(?::(\d+))?/g;

/** The bundler gives an archive's own files this prefix in source maps. */
export const ARCHIVE_NAMESPACE = "archive";

export function bundleFileName(index: number): string {
  return `bundle-${index}`;
}

/** Leads from the guest's stack traces back to the files that authors wrote. */
export class StackTraces {
  readonly #bundles: { bundle: Bundle; map?: TraceMap }[] = [];

  /** Returns the file name under which the guest must evaluate the bundle. */
  register(bundle: Bundle): string {
    return bundleFileName(this.#bundles.push({ bundle }) - 1);
  }

  /** The innermost frame in an archive's own source, passing over the SDK and npm packages. */
  locate(stack: string): SourceLocation | undefined {
    return this.#innermost(stack)?.location;
  }

  /** That frame's line with a caret, if it is in a DSL file. */
  quote(stack: string): string {
    const found = this.#innermost(stack);
    return found ? quoteLine(found.bundle.dslSources, found.location) : "";
  }

  #innermost(stack: string): { bundle: Bundle; location: SourceLocation } | undefined {
    for (const [, index, line, column] of stack.matchAll(FRAME)) {
      const entry = this.#bundles[Number(index)];
      if (!entry || Number(line) < 1) continue;
      const { TraceMap, originalPositionFor, LEAST_UPPER_BOUND } = traceMapping();
      entry.map ??= new TraceMap(entry.bundle.sourceMap);
      const position = { line: Number(line), column: Math.max(0, Number(column ?? 1) - 1) };
      const before = originalPositionFor(entry.map, position);
      const found = before.source
        ? before
        : originalPositionFor(entry.map, { ...position, bias: LEAST_UPPER_BOUND });
      const path = found.source?.match(`^${ARCHIVE_NAMESPACE}:(.*)`)?.[1];
      if (!path || !found.line) continue;
      const location = { path: decodeURI(path), line: found.line, column: found.column + 1 };
      return { bundle: entry.bundle, location };
    }
    return undefined;
  }

  /** Whether the code of the innermost frame holds a word. */
  mentions(stack: string, word: string): boolean {
    const [, index, line] = stack.matchAll(FRAME).next().value ?? [];
    const code = this.#bundles[Number(index)]?.bundle.code.split("\n")[Number(line) - 1];
    return code?.includes(word) ?? false;
  }
}

import type { DecodedSourceMap } from "@jridgewell/remapping";
import type { DslFile } from "../dsl-file.ts";

/** What compiled files import. It leads to `src/sdk/internal/dsl`. */
export const DSL_RUNTIME = "rug:dsl";

/** The name of the `Scope` in compiled code. JavaScript blocks see it too, so it is out of their way. */
export const SCOPE = "__scope";

/** JavaScript in pieces. A mark says where in the DSL file the code after it comes from. */
export type Code = string | { at: number } | Code[];

export interface Compiled {
  code: string;
  map: DecodedSourceMap;
}

export function quote(value: unknown): string {
  return JSON.stringify(value);
}

export function joined(pieces: Code[], separator: string): Code {
  return pieces.map((piece, index) => (index === 0 ? piece : [separator, piece]));
}

/** The mark comes again before the call's end, because that is where the guest places an exception. */
export function scopeCall(at: number, method: string, ...args: Code[]): Code {
  return [{ at }, `${SCOPE}.${method}(`, joined(args, ", "), { at }, ")"];
}

export function scopeFunction(body: Code): Code {
  return [`(${SCOPE}) => `, body];
}

export function list(items: Code[]): Code {
  return ["[", joined(items, ",\n"), "]"];
}

export function assemble(file: DslFile, root: Code): Compiled {
  const output: string[] = [];
  const mappings: [number, number, number, number][][] = [[]];
  let column = 0;
  const write = (piece: Code): void => {
    if (Array.isArray(piece)) piece.forEach(write);
    else if (typeof piece === "string") {
      output.push(piece);
      const lines = piece.split(/\r\n|[\r\n\u2028\u2029]/);
      for (let more = lines.length - 1; more > 0; more -= 1) mappings.push([]);
      column = (lines.length > 1 ? 0 : column) + (lines.at(-1) as string).length;
    } else {
      const origin = file.locate(piece.at);
      const segments = mappings.at(-1) ?? [];
      if (segments.at(-1)?.[0] === column) segments.pop();
      segments.push([column, 0, origin.line - 1, origin.column - 1]);
    }
  };
  write(root);
  return { code: output.join(""), map: { version: 3, sources: [file.path], names: [], mappings } };
}

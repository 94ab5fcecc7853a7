import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { packagePath } from "../../src/package-root.ts";

export const RUG = packagePath("dist/rug.js");

/** A whole Node process, from its start to its exit, in milliseconds. `cache` takes the place of `~/.cache`. */
export async function timeNode(
  args: string[],
  { cwd, cache }: { cwd?: string; cache?: string } = {},
): Promise<{ time: number; output: string }> {
  const options = { cwd, env: { XDG_CACHE_HOME: cache }, maxBuffer: 2 ** 30 };
  const start = performance.now();
  const { stdout } = await promisify(execFile)(process.execPath, args, options);
  return { time: performance.now() - start, output: stdout };
}

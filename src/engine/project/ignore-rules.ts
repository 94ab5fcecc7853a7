import type { Ignore } from "ignore";
import { lazyModule } from "../lazy-module.ts";

const ignore = lazyModule<(options: { ignoreCase: boolean }) => Ignore>("ignore");

/** One `.gitignore`. */
export interface IgnoreFile {
  directory: string;
  rules: Ignore;
}

export function parseIgnoreFile(directory: string, text: string): IgnoreFile {
  return { directory, rules: ignore()({ ignoreCase: false }).add(text) };
}

/** The innermost file with an opinion decides, and comes first. A folder's path ends in a slash. */
export function isIgnored(path: string, ignoreFiles: readonly IgnoreFile[]): boolean {
  for (const { directory, rules } of ignoreFiles) {
    const { ignored, unignored } = rules.test(path.slice(directory === "" ? 0 : directory.length + 1));
    if (ignored || unignored) return ignored;
  }
  return false;
}

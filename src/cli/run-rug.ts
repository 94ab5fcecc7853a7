// What `edit` and `generate` share.
import type { Command } from "commander";
import { withoutSecrets } from "../delivery/secrets.ts";
import type { ParameterInfo } from "../engine/archive/archive.ts";
import type { RunResult } from "../engine/operations/result.ts";
import { addLookupOptions, type LookupOptions } from "./find-rug.ts";

export interface RunOptions extends LookupOptions {
  changeDir: string;
  dryRun?: boolean;
  repo?: boolean;
  interactive?: boolean;
}

export function addRunOptions(command: Command): Command {
  return addLookupOptions(command)
    .option("-d, --dry-run", "show the diff and write nothing")
    .option("-I, --interactive", "ask for the parameters that are not given")
    .option("--json", "report as JSON");
}

export async function runWithParameters(
  declared: readonly ParameterInfo[],
  given: Record<string, string>,
  { interactive }: RunOptions,
  run: (parameters: Record<string, string>) => Promise<RunResult>,
): Promise<RunResult> {
  const result = await (interactive
    ? (await import("./prompts.ts")).runWithPrompts(declared, given, run)
    : run(given));
  return withoutSecrets(result, result.parameters);
}

import { archiveName } from "../../engine/archive/archive.ts";
import { formatLocation } from "../../engine/errors.ts";
import { maskParameters } from "../../engine/operations/parameters.ts";
import type { Outcome, RunResult } from "../../engine/operations/result.ts";
import { diffStat, unifiedDiff } from "../../engine/project/diff.ts";
import type { FoundRug } from "../../registry/resolve.ts";
import { EXIT } from "../exit.ts";
import type { RunOptions } from "../run-rug.ts";
import { printError, stderr, stdout, styled } from "../terminal.ts";
import { changeList, printDiff } from "./diff.ts";
import { parameterTable, runCommandFor } from "./rug.ts";
import { count } from "./text.ts";

const EXIT_CODES: Record<Outcome, number> = {
  changed: EXIT.done,
  "no-change": EXIT.done,
  "not-applicable": EXIT.done,
  "invalid-parameters": EXIT.usage,
  failed: EXIT.failed,
};

export interface FinishedRun {
  found: FoundRug;
  result: RunResult;
  /** The parameters on the command line, and the `words` before them. */
  given: Record<string, string>;
  words: string[];
  folder: string;
  commit?: string;
  options: RunOptions;
}

/** Returns the exit code. */
export function printRun(run: FinishedRun): number {
  if (run.options.json) stdout.json(runData(run));
  else printOutcome(run);
  return EXIT_CODES[run.result.outcome];
}

export function runData({ found: { archive, rug }, result, commit, options }: FinishedRun): object {
  const { outcome, reason, location, problems, notes, log, changes } = result;
  return {
    outcome,
    rug: { archive: archiveName(archive.manifest), version: archive.manifest.version, name: rug.name },
    parameters: maskParameters(result.parameters),
    ...{ reason, location, problems, notes, log },
    changes: diffStat(changes),
    diff: unifiedDiff(changes),
    written: outcome === "changed" && !options.dryRun,
    commit,
  };
}

function printOutcome(run: FinishedRun): void {
  const { result, options } = run;
  const { name } = run.found.rug;
  // A dry run's standard output is only the diff, so that it can be piped.
  const output = options.dryRun ? stderr : stdout;
  if (!options.quiet) for (const line of result.log) output.line(styled("dim", line));
  if (result.outcome === "changed") printChanges(run);
  else if (result.outcome === "invalid-parameters") printProblems(run);
  else if (result.outcome === "no-change") output.line(`${name} found nothing to change.`);
  else if (result.outcome === "not-applicable") output.line(`${name} does not apply here. ${result.reason}`);
  else {
    const place = result.location ? ` at ${formatLocation(result.location)}` : "";
    printError(`${name} failed${place}: ${result.reason}\nNothing was written.`);
  }
}

function printChanges({
  found: { rug },
  result: { changes, notes },
  folder,
  commit,
  options,
}: FinishedRun): void {
  const files = count(changes.length, "file");
  const output = options.dryRun ? stderr : stdout;
  if (options.dryRun) printDiff(changes);
  for (const note of notes) output.line(`- ${note}`);
  if (options.dryRun) {
    output.line(`${rug.name} would change ${files}. Nothing was written.`);
    return;
  }
  const done = rug.kind === "generator" ? `created ${folder} with ${files}` : `changed ${files}`;
  output.line(styled("green", `${rug.name} ${done}:`), "\n", changeList(changes));
  if (commit) output.line(`Committed as ${commit}.`);
}

function printProblems({ found: { rug }, result, given, words, options }: FinishedRun): void {
  const kept: Record<string, string | undefined> = { ...given };
  for (const { name, message } of result.problems ?? []) {
    printError(message);
    kept[name] = undefined;
  }
  const flags = [
    options.local ? ["-l"] : [],
    options.dryRun ? ["-d"] : [],
    options.repo ? ["-R"] : [],
    options.changeDir === "." ? [] : ["-C", options.changeDir],
  ].flat();
  stderr.line(`\n${parameterTable(rug)}\n\nFill this in, or add -I to be asked:`);
  stderr.line("  ", styled("cyan", runCommandFor(rug, [...flags, ...words], kept)));
}

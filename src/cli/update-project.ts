import { findOrigin } from "../delivery/generate/update.ts";
import { hideSecrets } from "../delivery/secrets.ts";
import { archiveName } from "../engine/archive/archive.ts";
import type { Conflict } from "../engine/merge/conflict.ts";
import type { Origin } from "../engine/merge/origin.ts";
import { updateProject } from "../engine/merge/update-project.ts";
import { PROJECT_NAME } from "../engine/operations/parameters.ts";
import { folderSource, writeChanges } from "../engine/project/folder.ts";
import { generatorIn, refuseDowngrade } from "../registry/generator-versions.ts";
import { formatRugName } from "../registry/names.ts";
import { EXIT } from "./exit.ts";
import { findRug } from "./find-rug.ts";
import { assertCommittable, commitChanges } from "./git.ts";
import { changeList, printDiff } from "./print/diff.ts";
import { type FinishedRun, printRun, runData } from "./print/run.ts";
import { count } from "./print/text.ts";
import { type RunOptions, runWithParameters } from "./run-rug.ts";
import { printError, stderr, stdout, styled } from "./terminal.ts";
import type { Workspace } from "./workspace.ts";

/** `rug generate --update`. Returns the exit code. */
export async function updateFolder(
  workspace: Workspace,
  given: Record<string, string>,
  options: RunOptions,
): Promise<number> {
  const folder = options.changeDir;
  const project = await folderSource(folder);
  const origin = await findOrigin(project);
  const { group, artifact, version } = origin;
  const { findArchive } = workspace.resolvers();
  const recorded = generatorIn(await findArchive({ group, artifact, range: version }), origin);
  const name = options.local
    ? origin.name
    : formatRugName({ archive: archiveName(origin), name: origin.name });
  const found = await findRug(workspace, { name, kind: "generator", options });
  if (options.archiveVersion === undefined) refuseDowngrade(found.archive, origin);

  const unanswered = [...found.rug.parameters, ...recorded.rug.parameters].filter(
    (parameter, index, all) =>
      !Object.hasOwn({ ...origin.answers, [PROJECT_NAME]: "" }, parameter.name) &&
      index === all.findIndex((other) => other.name === parameter.name),
  );
  let conflicts: Conflict[] = [];
  const result = await runWithParameters(unanswered, given, options, async (parameters) => {
    const request = { project, origin, recorded, newest: found, parameters, moment: Date.now() };
    const update = await updateProject(workspace.engine, request);
    const secrets = { ...parameters, ...update.result.parameters };
    conflicts = update.conflicts.map((conflict) => ({
      ...conflict,
      wanted: hideSecrets(conflict.wanted, secrets),
    }));
    return update.result;
  });
  let commit: string | undefined;
  if (result.outcome === "changed" && !options.dryRun) {
    if (options.repo) assertCommittable(folder, result.changes);
    await writeChanges(folder, result.changes);
    const update = { folder: origin.folder, from: version, conflicts };
    if (options.repo) commit = commitChanges(folder, { ...found, update }, result);
  }
  return report({ found, result, given, folder, commit, options, words: [] }, origin, conflicts);
}

function report(run: FinishedRun, origin: Origin, conflicts: Conflict[]): number {
  const { result, options } = run;
  if (result.outcome === "failed" || result.outcome === "not-applicable") return printRun(run);
  if (options.json) stdout.json({ ...runData(run), from: origin.version, conflicts });
  else if (result.problems) printProblems(run);
  else printUpdate(run, origin, conflicts);
  if (result.problems) return EXIT.usage;
  return conflicts.length > 0 ? EXIT.failed : EXIT.done;
}

function printProblems({ result: { problems = [] } }: FinishedRun): void {
  for (const { message } of problems) printError(message);
  const pairs = problems.filter(({ kind }) => kind !== "unknown").map(({ name }) => `${name}=<${name}>`);
  if (pairs.length > 0) stderr.line(`Run the command again with ${pairs.join(" ")}, or add -I to be asked.`);
}

function printUpdate(
  { found, result, commit, options }: FinishedRun,
  origin: Origin,
  conflicts: Conflict[],
): void {
  // A dry run's standard output is only the diff, so that it can be piped.
  const output = options.dryRun ? stderr : stdout;
  const { version } = found.archive.manifest;
  const step = `the project to ${version === origin.version ? "the new answers" : `${found.rug.name} ${version}`}`;
  const files = count(result.changes.length, "file");
  if (result.outcome === "no-change")
    output.line(`The project is up to date with ${found.rug.name} ${version}.`);
  else if (options.dryRun) {
    printDiff(result.changes);
    output.line(`Updating ${step} would change ${files}. Nothing was written.`);
  } else output.line(styled("green", `Updated ${step}, in ${files}:`), "\n", changeList(result.changes));
  for (const note of result.notes) output.line(`- ${note}`);
  if (commit) output.line(`Committed as ${commit}.`);
  if (conflicts.length === 0) return;
  output.line(
    styled(
      "red",
      `\n${count(conflicts.length, "conflict")}, where your version is kept. Take over by hand what you want:`,
    ),
  );
  for (const { path, reason, wanted } of conflicts)
    output.line(`\n${path}: ${reason}${wanted && `\n${wanted}`}`);
}

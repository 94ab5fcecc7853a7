import type { Command } from "commander";
import { folderSource, writeChanges } from "../../engine/project/folder.ts";
import { commitMessage } from "../commit-message.ts";
import { findRug } from "../find-rug.ts";
import { assertCommittable, commitChanges } from "../git.ts";
import { readParameters } from "../parameters.ts";
import { printRun } from "../print/run.ts";
import { addRunOptions, type RunOptions, runWithParameters } from "../run-rug.ts";
import { Workspace } from "../workspace.ts";

export function define(command: Command): void {
  command
    .argument("<editor>", "[group:artifact:]Name[@version]")
    .argument("[parameters...]", "key=value")
    .option("-C, --change-dir <folder>", "the project to edit", ".")
    .option("-R, --repo", "commit the change");
  addRunOptions(command).action((name: string, pairs: string[]) => {
    const options = command.optsWithGlobals<RunOptions>();
    const parameters = readParameters(pairs);
    return Workspace.run(options, (workspace) => editFolder(workspace, name, parameters, options));
  });
}

async function editFolder(
  workspace: Workspace,
  name: string,
  given: Record<string, string>,
  options: RunOptions,
): Promise<number> {
  const folder = options.changeDir;
  const project = await folderSource(folder);
  const found = await findRug(workspace, { name, kind: "editor", project, options });
  const { archive, rug } = found;
  const result = await runWithParameters(rug.parameters, given, options, (parameters) =>
    workspace.engine.edit({ archive, name: rug.name, parameters, project }),
  );
  let commit: string | undefined;
  if (result.outcome === "changed" && !options.dryRun) {
    if (options.repo) assertCommittable(folder, result.changes);
    await writeChanges(folder, result.changes);
    if (options.repo) commit = commitChanges(folder, result.changes, commitMessage(found, result));
  }
  return printRun({ found, result, given, folder, commit, options, words: [name] });
}

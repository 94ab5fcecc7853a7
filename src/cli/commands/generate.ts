import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Command, Option } from "commander";
import { RugError } from "../../engine/errors.ts";
import { PROJECT_NAME } from "../../engine/operations/parameters.ts";
import { writeChanges } from "../../engine/project/folder.ts";
import { UsageError } from "../exit.ts";
import { findRug } from "../find-rug.ts";
import { commitChanges, initRepository } from "../git.ts";
import { readParameters } from "../parameters.ts";
import { printRun } from "../print/run.ts";
import { addRunOptions, type RunOptions, runWithParameters } from "../run-rug.ts";
import { refreshTypings } from "../typings.ts";
import { Workspace } from "../workspace.ts";

interface GenerateOptions extends RunOptions {
  force?: boolean;
  update?: boolean;
}

export function define(command: Command): void {
  command
    .argument("[generator]", "[group:artifact:]Name[@version]")
    .argument("[project-name]", "the new project, and its folder")
    .argument("[parameters...]", "key=value")
    .option(
      "-C, --change-dir <folder>",
      "where to create the project's folder; with --update, the project",
      ".",
    )
    .option("-R, --repo", "make it a git repository, and commit")
    .option("-F, --force", "write into a folder that has files, replacing those of the same name")
    .addOption(
      new Option(
        "--update",
        "bring a generated project up to its generator's newest version; takes only key=value",
      ).conflicts("force"),
    );
  addRunOptions(command).action(
    (name: string | undefined, projectName: string | undefined, pairs: string[]) => {
      const options = command.optsWithGlobals<GenerateOptions>();
      if (options.update) return update(command.args, options);
      if (name === undefined || projectName === undefined) {
        throw new UsageError(
          "Name the generator and the new project: `rug generate GENERATOR my-project key=value`.",
        );
      }
      if (/^(\.*|.*[/\\=\p{Cc}].*)$/su.test(projectName)) {
        throw new UsageError(
          `"${projectName}" cannot name a project. Write \`rug generate ${name} my-project key=value\`, with -C for another parent folder.`,
        );
      }
      const parameters = readParameters(pairs);
      return Workspace.run(options, (workspace) =>
        generate(workspace, name, projectName, parameters, options),
      );
    },
  );
}

async function update(pairs: string[], options: GenerateOptions): Promise<void> {
  if (pairs.some((pair) => !pair.includes("="))) {
    throw new UsageError(
      "--update reads the generator from .atomist.yml. Give only key=value, and -C for the project's folder.",
    );
  }
  const parameters = readParameters(pairs);
  const { updateFolder } = await import("../update-project.ts");
  return Workspace.run(options, (workspace) => updateFolder(workspace, parameters, options));
}

async function generate(
  workspace: Workspace,
  name: string,
  projectName: string,
  given: Record<string, string>,
  options: GenerateOptions,
): Promise<number> {
  const folder = join(options.changeDir, projectName);
  const found = await findRug(workspace, { name, kind: "generator", options });
  if (!options.force && !options.dryRun) assertVacant(folder);
  const { archive, rug } = found;
  const askable = rug.parameters.filter((parameter) => parameter.name !== PROJECT_NAME);
  const result = await runWithParameters(askable, given, options, (parameters) =>
    workspace.engine.generate({ archive, name: rug.name, parameters, projectName }),
  );
  let commit: string | undefined;
  if (result.outcome === "changed" && !options.dryRun) {
    await writeChanges(folder, result.changes, { overwrite: options.force });
    refreshTypings(folder);
    if (options.repo) {
      initRepository(folder);
      commit = commitChanges(folder, found, result);
    }
  }
  return printRun({ found, result, given, folder, commit, options, words: [name, projectName] });
}

/** A fresh clone of an empty repository counts as empty. */
function assertVacant(folder: string): void {
  const existing = statSync(folder, { throwIfNoEntry: false });
  if (!existing || (existing.isDirectory() && readdirSync(folder).every((name) => name === ".git"))) return;
  throw new RugError(`${folder} already exists. Choose another name, or pass -F to write into it.`);
}

import { type Command, Option } from "commander";
import { folderSource, writeChanges } from "../../engine/project/folder.ts";
import { UsageError } from "../exit.ts";
import { findRug } from "../find-rug.ts";
import { assertCommittable, commitChanges } from "../git.ts";
import { readParameters } from "../parameters.ts";
import { printRun } from "../print/run.ts";
import { addRunOptions, type RunOptions, runWithParameters } from "../run-rug.ts";
import { refreshTypings } from "../typings.ts";
import { Workspace } from "../workspace.ts";

interface EditOptions extends RunOptions {
  pr?: string;
  repos?: string;
  base?: string;
  confirm?: string;
  yes?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<editor>", "[group:artifact:]Name[@version]")
    .argument("[parameters...]", "key=value")
    .option("-C, --change-dir <folder>", "the project to edit", ".")
    .option("-R, --repo", "commit the change")
    .addOption(
      new Option("--pr <owner/repo>", "open a pull request there, using GITHUB_TOKEN").conflicts([
        "changeDir",
        "repo",
      ]),
    )
    .addOption(
      new Option(
        "--repos <selector>",
        "open one in each of many repositories, such as 'acme/shop-*'",
      ).conflicts(["pr", "repo", "confirm"]),
    )
    .option("-y, --yes", "with --repos, go ahead without asking")
    .option("--base <branch>", "with --pr or --repos, the branch to edit")
    .option("--confirm <code>", "with --pr, push only the diff that was previewed under this code");
  addRunOptions(command).action((name: string, pairs: string[]) => {
    const options = command.optsWithGlobals<EditOptions>();
    const { pr, repos, base } = options;
    if (base !== undefined && (pr ?? repos) === undefined)
      throw new UsageError("--base needs --pr OWNER/REPO, or --repos.");
    if (options.yes && repos === undefined) throw new UsageError("--yes needs --repos SELECTOR.");
    if (options.confirm !== undefined && pr === undefined)
      throw new UsageError("--confirm needs --pr OWNER/REPO.");
    const parameters = readParameters(pairs);
    return Workspace.run(options, async (workspace) => {
      if (repos !== undefined) {
        const { editRepositories } = await import("../campaign.ts");
        return editRepositories(workspace, name, parameters, { ...options, repos });
      }
      if (pr === undefined) return editFolder(workspace, name, parameters, options);
      const { editAsPullRequest } = await import("../pull-request.ts");
      return editAsPullRequest(workspace, name, parameters, { ...options, pr });
    });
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
    refreshTypings(folder);
    if (options.repo) commit = commitChanges(folder, found, result);
  }
  return printRun({ found, result, given, folder, commit, options, words: [name] });
}

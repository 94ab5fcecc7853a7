import { deliverRug } from "../delivery/deliver-edit.ts";
import type { RunOutcome } from "../delivery/edit-request.ts";
import { isListed } from "../delivery/find-rug.ts";
import { GitClient } from "../delivery/git/client.ts";
import { readGitHubHost } from "../delivery/github/host.ts";
import { userAccess } from "../delivery/github/user-access.ts";
import { TargetRepository } from "../delivery/target-repository.ts";
import { reportText } from "../delivery/test-report-text.ts";
import { EXIT, UsageError } from "./exit.ts";
import { findRug } from "./find-rug.ts";
import { type FinishedRun, printRun, runData } from "./print/run.ts";
import { isWrong, printSummary, scenarioPrinter } from "./print/test-report.ts";
import { type RunOptions, runWithParameters } from "./run-rug.ts";
import { printError, stderr, stdout, styled, warn } from "./terminal.ts";
import type { Workspace } from "./workspace.ts";

export interface PullRequestOptions extends RunOptions {
  /** `OWNER/REPO` */
  pr: string;
  base?: string;
  confirm?: string;
}

const HEADLINES = { opened: "Opened", updated: "Updated", "up-to-date": "Already up to date:" };

/** `rug edit --pr`: what a comment does, with the user's token. Returns the exit code. */
export async function editAsPullRequest(
  workspace: Workspace,
  name: string,
  given: Record<string, string>,
  options: PullRequestOptions,
): Promise<number> {
  const { target, requester } = await openTarget(workspace, options.pr);
  const { source: project } = await target.clone(target.access.repository.defaultBranch);
  const { archives: listed } = await target.config();
  const found = await findRug(workspace, { name, kind: "editor", project, listed, options });
  const isStranger = found.isPublished && !(await isListed(found.archive, target));
  const isOwn =
    !(options.local || found.isPublished) && !(await workspace.sharedArchives()).includes(found.archive);
  const request = {
    rug: name,
    base: options.base,
    preview: options.dryRun,
    confirmed: options.confirm,
    requester,
  };

  let outcome!: RunOutcome;
  const result = await runWithParameters(found.rug.parameters, given, options, async (parameters) => {
    outcome = await deliverRug(target, { ...request, parameters }, { ...found, isOwn, isStranger });
    return outcome.edit.result;
  });
  const words = [name, "--pr", options.pr, ...(options.base ? ["--base", options.base] : [])];
  const run = { found, result, given, words, folder: options.pr, options };
  if (outcome.status === "previewed" && (isStranger || options.confirm !== undefined)) {
    return askToConfirm({ ...run, options: { ...options, dryRun: true } }, outcome.fingerprint, options);
  }
  if (!("report" in outcome)) return printRun(run);

  if (options.json) {
    const pullRequest = "pullRequest" in outcome ? outcome.pullRequest : undefined;
    stdout.json({ ...runData(run), written: false, delivery: outcome.status, pullRequest });
  } else {
    printDelivery(outcome);
  }
  return outcome.status in HEADLINES ? EXIT.done : EXIT.failed;
}

function askToConfirm(run: FinishedRun, fingerprint: string, options: PullRequestOptions): number {
  if (options.json) stdout.json({ ...runData(run), delivery: "previewed", confirm: fingerprint });
  else printRun(run);
  const why =
    options.confirm === undefined
      ? `${options.pr} does not list this archive in .github/rug.yml, and the branch will run in its CI.`
      : "The base or the change may differ from the earlier preview.";
  stderr.line(`${why} To push exactly this diff, run the command with --confirm ${fingerprint}`);
  return options.dryRun ? EXIT.done : EXIT.failed;
}

async function openTarget(
  workspace: Workspace,
  repository: string,
): Promise<{ target: TargetRepository; requester?: string }> {
  const [, owner, repo] = /^([\w.-]+)\/([\w.-]+)$/.exec(repository) ?? [];
  if (!(owner && repo))
    throw new UsageError(`--pr takes OWNER/REPO, such as acme/shop, not "${repository}".`);
  const token = process.env.GITHUB_TOKEN?.trim();
  if (!token)
    throw new UsageError(
      `Set GITHUB_TOKEN to a token that may write contents and pull requests in ${repository}.`,
    );
  const { access, login } = await userAccess(readGitHubHost(process.env), token, { owner, repo });
  const { engine } = workspace;
  return {
    target: new TargetRepository(access, { engine, git: new GitClient({ limits: engine.limits }) }),
    requester: login,
  };
}

function printDelivery(outcome: Extract<RunOutcome, { report: object }>): void {
  if (outcome.status === "tests-failed") {
    outcome.report.scenarios.filter(isWrong).forEach(scenarioPrinter(false));
    printSummary(outcome.report);
    printError("No pull request was opened, because the archive fails its own tests.");
  } else if (outcome.status === "branch-taken") {
    printError(
      `${outcome.branch} has a commit that Rug did not make, so it was left alone. To start over, delete it.`,
    );
  } else {
    stdout.line(styled("green", HEADLINES[outcome.status]), " ", outcome.pullRequest.url);
    stdout.line(`${reportText(outcome.edit, outcome.report).title}.`);
    outcome.settingRefusals?.forEach(warn);
  }
}

import { countRepositories } from "../automation/campaigns/entry.ts";
import { runsInCampaigns, trialRun, type Work } from "../automation/campaigns/preview.ts";
import { parseSelector } from "../automation/campaigns/selector.ts";
import { folderSource } from "../engine/project/folder.ts";
import { asUsage, EXIT, UsageError } from "./exit.ts";
import { findRug } from "./find-rug.ts";
import { LocalCampaign } from "./local-campaign.ts";
import { campaignData, printCounts, printPreview, printProgress } from "./print/campaign.ts";
import { askLine } from "./prompts.ts";
import { type RunOptions, runWithParameters } from "./run-rug.ts";
import { stderr, stdout } from "./terminal.ts";
import type { Workspace } from "./workspace.ts";

export interface CampaignOptions extends RunOptions {
  repos: string;
  base?: string;
  yes?: boolean;
}

/** `rug edit --repos`: a campaign with the user's token. Nothing is stored. Returns the exit code. */
export async function editRepositories(
  workspace: Workspace,
  name: string,
  given: Record<string, string>,
  options: CampaignOptions,
): Promise<number> {
  const selector = asUsage(() => parseSelector(options.repos));
  const token = process.env.GITHUB_TOKEN?.trim();
  if (!token) throw new UsageError("Set GITHUB_TOKEN to a token that may write contents and pull requests.");
  const work = { ...(await workFor(workspace, name, given, options)), path: selector.path };
  const campaign = new LocalCampaign(workspace, token, work);
  const previews = await campaign.preview(selector);
  if (!options.json) for (const preview of previews) printPreview(preview);

  const ready = previews.filter(({ entry }) => entry.state === "ready");
  const isAsked = ready.length > 0 && !options.dryRun;
  if (isAsked) printCounts(stderr, previews);
  const isAgreed = isAsked && (options.yes || (await agrees(ready.length)));
  for (const [index, preview] of (isAgreed ? ready : []).entries()) {
    preview.entry = await campaign.deliver(preview.entry);
    printProgress(index + 1, ready.length, preview.entry);
  }
  if (options.json) stdout.json(campaignData(previews, work.request.parameters));
  else if (isAgreed || !isAsked) printCounts(stdout, previews);
  if (isAsked && !isAgreed) stderr.line("Nothing was pushed. In a script, confirm with --yes.");
  const hasFailed = previews.some(({ entry }) => entry.state === "failed");
  return hasFailed || (isAsked && !isAgreed) ? EXIT.failed : EXIT.done;
}

async function workFor(
  workspace: Workspace,
  name: string,
  given: Record<string, string>,
  options: CampaignOptions,
): Promise<Work> {
  const lookup = { name, project: await folderSource(options.changeDir), options };
  const any = await findRug(workspace, lookup);
  const found = runsInCampaigns(any.rug) ? any : await findRug(workspace, { ...lookup, kind: "editor" });
  let parameters = given;
  const trial = await runWithParameters(found.rug.parameters, given, options, (values) => {
    parameters = values;
    return trialRun(workspace.engine, found, values);
  });
  if (trial.problems?.length) throw new UsageError(trial.problems.map(({ message }) => message).join("\n"));
  return {
    chosen: { ...found, isOwn: false, isStranger: true },
    request: { rug: name, parameters, base: options.base, moment: Date.now() },
  };
}

async function agrees(count: number): Promise<boolean> {
  return /^y(es)?$/i.test(await askLine(`Go ahead in ${countRepositories(count)}? [y/N] `));
}

import { withDeclaredNames } from "../../delivery/deliver-edit.ts";
import { findRug, type Lookup } from "../../delivery/find-rug.ts";
import { blocks, code, joined, link, list, type Markdown, md } from "../../delivery/markdown.ts";
import { withoutSecrets } from "../../delivery/secrets.ts";
import { RugError } from "../../engine/errors.ts";
import type { Command, CommandContext } from "../commands/command.ts";
import { explainMiss, parameterTable } from "../commands/rug-text.ts";
import { ACTIONS, act } from "./actions.ts";
import { type CampaignOrder, campaignUrl, findCampaign } from "./campaign.ts";
import { trackingComment } from "./comment-text.ts";
import { trialRun } from "./preview.ts";
import { parseSelector } from "./selector.ts";
import { startCampaign } from "./start.ts";

interface Asked {
  name: string;
  parameters: Record<string, string>;
  options: Map<string, string>;
}

/** `/rug edit NAME --repos SELECTOR`. The reply becomes the comment that tracks the campaign. */
export async function editRepositories(asked: Asked, context: CommandContext): Promise<Markdown> {
  const { conversation, target, campaigns: services, installationId } = context;
  const { key, requester, issue, url } = conversation;
  const { repository } = target.access;
  if (asked.options.has("confirm"))
    throw new RugError("A campaign is confirmed with `/rug campaign confirm ID`, after its preview.");
  if (!(issue || context.appUrl))
    throw new RugError("This App has no pages on which to follow a campaign. Ask in a comment on GitHub.");
  const typed = asked.options.get("repos") ?? "";
  const selector = parseSelector(typed, repository.owner);
  const found = await findEditorOrExecutor(context, asked.name);
  if (found.status !== "found") return explainMiss(found, "an editor or an executor");
  if (found.isStranger && !context.appUrl) {
    throw new RugError(
      "`.github/rug.yml` does not list this archive, and this App has no pages on which to read every diff. List it, or use `rug edit --repos`.",
    );
  }
  const { rug } = found;
  const parameters = withDeclaredNames(asked.parameters, rug);
  const { problems } = withoutSecrets(
    await trialRun(services.delivery.engine, found, parameters),
    parameters,
  );
  if (problems?.length) {
    const messages = list(problems.map(({ message }) => message));
    return blocks(md`${code(rug.name)} cannot run with these parameters:`, messages, parameterTable(rug));
  }
  const { group, artifact, version } = found.archive.manifest;
  const order: CampaignOrder = {
    archive: found.isOwn
      ? { repository, commit: (await target.clone(repository.defaultBranch)).id }
      : { published: { group, artifact, version } },
    rug: { name: rug.name, kind: rug.kind },
    parameters,
    base: asked.options.get("base"),
    ownerId: repository.ownerId,
    selector,
    typed,
    home: issue && { repository, issueNumber: issue.number, url },
  };
  const campaign = await startCampaign(services, { key, installationId, requester, order });
  const page = campaignUrl(services, campaign.id);
  if (page && !issue)
    return md`Previewing. Read the diffs and confirm them on ${link("the campaign's page", page)}.`;
  return trackingComment({ campaign, entries: [], shown: [], diffs: new Map(), url: page });
}

async function findEditorOrExecutor({ catalog, target }: CommandContext, name: string): Promise<Lookup> {
  const editor = await findRug(catalog, target, name, "editor");
  return editor.status === "other-kind" ? findRug(catalog, target, name, "executor") : editor;
}

export const campaign: Command = {
  name: "campaign",
  operands: "ACTION ID",
  options: {},
  summary: `Steers a campaign: ${ACTIONS.map(({ name }) => name).join(", ")}.`,
  needs: "write",
  async run({ positional: [name = "", id = ""] }, { campaigns: services, conversation, target }) {
    const action = ACTIONS.find((known) => known.name === name.toLowerCase());
    if (!action) return md`Name an action: ${joined(ACTIONS.map((known) => code(known.name)))}.`;
    const found = await findCampaign(services, id.toLowerCase());
    const isRequester = found?.requester === conversation.requester;
    const isHere = found?.order.home?.repository.id === target.access.repository.id;
    if (!(found && (isRequester || isHere)))
      throw new RugError(
        "There is no such campaign here. Copy the command, with its id, from the campaign's comment.",
      );
    // Anyone who may write here can pull the brake. The rest acts with the requester's rights.
    if (!isRequester && action.name !== "pause")
      return md`Only ${code(found.requester)}, who started this campaign, can do that.`;
    await act(services, found, action);
    return md`${action.done}`;
  },
};

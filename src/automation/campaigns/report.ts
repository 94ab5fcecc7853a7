import { createHash } from "node:crypto";
import { statusOf } from "../../delivery/github/client.ts";
import { inRepository, type RepositoryAccess } from "../../delivery/github/repository.ts";
import { hasMarker, toPost } from "../../delivery/markdown.ts";
import { hideSecrets } from "../../delivery/secrets.ts";
import { unifiedDiff } from "../../engine/project/diff.ts";
import { type Campaign, type CampaignServices, campaignUrl, entriesOf, findCampaign } from "./campaign.ts";
import { trackingComment } from "./comment-text.ts";
import type { Entry } from "./entry.ts";
import { repositoriesOfInstallation } from "./listing.ts";
import { isCounted } from "./summary.ts";

const MOST_DIFFS = 10;
const ROOM_FOR_DIFFS = 11_000;

/** Brings the campaign's comment up to date, unless it says the same already. */
export async function report(services: CampaignServices, id: string): Promise<void> {
  const campaign = await findCampaign(services, id);
  const home = campaign?.order.home;
  if (!(campaign && home)) return;
  const entries = await entriesOf(services, id);
  const shown = await seenByReaders(services, campaign, entries.filter(isCounted));
  const diffs = await diffsOf(services, campaign, shown);
  const text = trackingComment({ campaign, entries, shown, diffs, url: campaignUrl(services, id) });
  const body = toPost(text, campaign.key);
  const digest = createHash("sha256").update(body).digest("hex");
  if (digest === campaign.comment?.digest) return;
  const access = await services.installations.accessTo(campaign.installationId, home.repository);
  const commentId = await write(access, campaign, home.issueNumber, body);
  await services.store.campaigns.recordComment(id, { id: commentId, digest });
}

/** All that is known of a comment's readers is that they see its repository, and what is public right now. */
async function seenByReaders(
  { installations }: CampaignServices,
  { installationId, order }: Campaign,
  entries: Entry[],
): Promise<Entry[]> {
  if (entries.length === 0) return [];
  const present = await repositoriesOfInstallation(await installations.browser(installationId));
  const seen = present.filter(({ id, isPrivate }) => !isPrivate || id === order.home?.repository.id);
  const byId = new Map(seen.map((repository) => [repository.id, repository]));
  return entries.flatMap((entry) => {
    const repository = byId.get(entry.repository.id);
    return repository ? [{ ...entry, repository }] : [];
  });
}

async function diffsOf(
  { store }: CampaignServices,
  { id, order }: Campaign,
  shown: Entry[],
): Promise<Map<number, string>> {
  const diffs = new Map<number, string>();
  let room = ROOM_FOR_DIFFS;
  for (const { repository } of shown.filter(({ state }) => state === "ready").slice(0, MOST_DIFFS)) {
    const changes = await store.campaignEntries.changesOf(id, repository.id);
    const diff = hideSecrets(unifiedDiff(changes), order.parameters);
    if (diff === "" || diff.length > room) continue;
    room -= diff.length;
    diffs.set(repository.id, diff);
  }
  return diffs;
}

/** The reply to the command becomes the comment. One that was deleted is posted again. */
async function write(
  { github, repository }: RepositoryAccess,
  { comment, key }: Campaign,
  issue_number: number,
  body: string,
): Promise<number> {
  const { issues } = github.rest;
  const place = inRepository(repository);
  try {
    if (comment) return (await issues.updateComment({ ...place, comment_id: comment.id, body })).data.id;
  } catch (error) {
    if (statusOf(error) !== 404) throw error;
  }
  const all = await github.paginate(issues.listComments, { ...place, issue_number, per_page: 100 });
  const reply = all.find((each) => each.user?.type === "Bot" && hasMarker(each.body, key));
  const written = reply
    ? issues.updateComment({ ...place, comment_id: reply.id, body })
    : issues.createComment({ ...place, issue_number, body });
  return (await written).data.id;
}

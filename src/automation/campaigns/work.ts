import type { Repository } from "../../delivery/github/repository.ts";
import { qualifiedName } from "../../delivery/naming.ts";
import { TargetRepository } from "../../delivery/target-repository.ts";
import type { Archive } from "../../engine/archive/archive.ts";
import { RugError } from "../../engine/errors.ts";
import { type Campaign, type CampaignServices, campaignUrl } from "./campaign.ts";
import type { Work } from "./preview.ts";

/** What a stored campaign comes to in one repository. */
export async function workOf(
  services: CampaignServices,
  campaign: Campaign,
  repository: Repository,
): Promise<Work> {
  const { order, requester } = campaign;
  const archive = await archiveOf(services, campaign);
  const rug = archive.rugs.find(({ name, kind }) => name === order.rug.name && kind === order.rug.kind);
  if (!rug) throw new RugError(`The archive no longer has ${order.rug.name}. Start another campaign.`);
  const isOwn = "repository" in order.archive && order.archive.repository.id === repository.id;
  const request = {
    rug: qualifiedName({ archive, rug }),
    parameters: order.parameters,
    base: order.base,
    moment: Date.parse(campaign.createdAt),
    requester,
    origin: originOf(services, campaign),
  };
  return { chosen: { archive, rug, isOwn, isStranger: true }, request, path: order.selector.path };
}

async function archiveOf(services: CampaignServices, { installationId, order }: Campaign): Promise<Archive> {
  if ("published" in order.archive)
    return services.registry.load({ ownerIds: [order.ownerId] }, order.archive.published);
  const access = await services.installations.accessTo(installationId, order.archive.repository);
  const { remote } = new TargetRepository(access, services.delivery);
  const { source } = await remote.snapshot({ commit: order.archive.commit });
  return services.catalogFor(access.repository, "write").load(source);
}

/** Each pull request links to it, so it must not name a private repository. */
function originOf(services: CampaignServices, { id, order: { home } }: Campaign): string | undefined {
  return campaignUrl(services, id) ?? (home?.repository.isPrivate ? undefined : home?.url);
}

import type { CatalogFor } from "../../delivery/catalog.ts";
import type { Installations } from "../../delivery/github/installations.ts";
import type { Repository } from "../../delivery/github/repository.ts";
import type { DeliveryServices } from "../../delivery/target-repository.ts";
import type { RugKind } from "../../engine/archive/archive.ts";
import type { Registry } from "../../registry/registry.ts";
import type { VersionId } from "../../store/archives.ts";
import type { StoredCampaign } from "../../store/campaigns.ts";
import type { Clock } from "../../store/clock.ts";
import type { Store } from "../../store/store.ts";
import type { Entry } from "./entry.ts";
import type { Selector } from "./selector.ts";

export interface CampaignServices {
  store: Store;
  installations: Installations;
  delivery: DeliveryServices;
  registry: Registry;
  catalogFor: CatalogFor;
  clock: Clock;
}

/** What a campaign was asked to do, as plain data. */
export interface CampaignOrder {
  /** Pinned, so that every repository gets the same code: to a version, or to a commit with an `.atomist`. */
  archive: { published: VersionId } | { repository: Repository; commit: string };
  rug: { name: string; kind: RugKind };
  parameters: Record<string, string>;
  base?: string;
  ownerId: number;
  selector: Selector;
  /** The selector as it was typed. */
  typed: string;
  /** Where a comment asked for it. */
  home?: { repository: Repository; issueNumber: number; url?: string };
}

export type Campaign = StoredCampaign<CampaignOrder>;

/** For a job, whose campaign may have expired or gone with its installation. */
export function findCampaign({ store }: CampaignServices, id: string): Promise<Campaign | undefined> {
  return store.campaigns.find<CampaignOrder>(id);
}

export function entriesOf({ store }: CampaignServices, id: string, repositoryId?: number): Promise<Entry[]> {
  return store.campaignEntries.list<Entry>(id, repositoryId);
}

export function campaignPath(id: string): string {
  return `/campaigns/${id}`;
}

export function campaignUrl({ delivery: { publicUrl } }: CampaignServices, id: string): string | undefined {
  return publicUrl && publicUrl + campaignPath(id);
}

import type { Archive, ArchiveReference, PackageFetcher } from "../engine/archive/archive.ts";
import type { Engine } from "../engine/engine.ts";
import type { ProjectSource } from "../engine/project/source.ts";
import { type Registry, SIGNED_OUT } from "../registry/registry.ts";
import type { SearchHit, SearchQuery } from "../registry/search.ts";
import type { ArchiveVersion } from "../store/archives.ts";
import type { Permission, Repository } from "./github/repository.ts";

/** Where names are looked up, for one requester in one repository. */
export interface Catalog {
  /** The archives that ship with Rug. */
  builtIn: readonly Archive[];
  /** Undefined also for one that may not be seen from here. */
  findArchive(reference: ArchiveReference): Promise<Archive | undefined>;
  load(source: ProjectSource): Promise<Archive>;
  search(query: SearchQuery): Promise<SearchHit<ArchiveVersion>[]>;
  /** Private archives are hidden from this requester, so a miss may not be one. */
  isRestricted: boolean;
}

export type CatalogFor = (repository: Repository, permission: Permission) => Catalog;

/**
 * A repository sees its owner's private archives. Replies in a public one are public, so there they are
 * never listed or suggested, and only someone who may write reaches them by name.
 */
export function catalogs(registry: Registry, engine: Engine, fetchPackages: PackageFetcher): CatalogFor {
  return ({ ownerId, isPrivate }, permission) => {
    const isRestricted = !isPrivate && permission !== "write";
    const viewer = isRestricted ? SIGNED_OUT : { ownerIds: [ownerId] };
    const findArchive = async (reference: ArchiveReference): Promise<Archive | undefined> => {
      const version = await registry.find(viewer, reference);
      if (!version) return undefined;
      const archive = await registry.load(viewer, version);
      if (isPrivate || !version.isPrivate) return archive;
      return { ...archive, rugs: archive.rugs.map((rug) => ({ ...rug, listed: false })) };
    };
    const load = (source: ProjectSource): Promise<Archive> =>
      engine.load(source, { findArchive, fetchPackages });
    return {
      builtIn: registry.builtIn,
      findArchive,
      load,
      isRestricted,
      search: (query) => registry.search(isPrivate ? viewer : SIGNED_OUT, query),
    };
  };
}

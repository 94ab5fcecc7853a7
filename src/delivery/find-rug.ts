import type { Archive, RugKind } from "../engine/archive/archive.ts";
import { hasArchive } from "../engine/archive/layout.ts";
import type { ProjectSource } from "../engine/project/source.ts";
import { parseRugName } from "../registry/names.ts";
import { type FoundRug, mayDefine, type Resolution, resolveRug } from "../registry/resolve.ts";
import { isLasting } from "./faults.ts";
import { EmptyRepositoryError } from "./git/errors.ts";
import type { TargetRepository } from "./target-repository.ts";

/** Where names are looked up. */
export interface Catalog {
  /** The trusted archives, which come after a repository's own. */
  sharedArchives(): Promise<Archive[]>;
  load(source: ProjectSource): Promise<Archive>;
}

export interface AvailableArchives {
  /** In the order of their trust. */
  archives: Archive[];
  own?: Archive;
  /** Set when the repository's own `.atomist` cannot be used. */
  broken?: { problem: string; source?: ProjectSource };
}

export type LookupMiss = { name: string } & (
  | Exclude<Resolution, { status: "found" }>
  | { status: "broken-archive"; problem: string }
);

export interface ChosenRug extends FoundRug {
  /** The archive is the repository's own `.atomist`, whatever name it gives itself. */
  isOwn: boolean;
  /** The repository does not trust the archive, so only a confirmed change is pushed. */
  isStranger?: boolean;
}

export type Lookup = ({ status: "found" } & ChosenRug) | LookupMiss;

export async function availableArchives(
  catalog: Catalog,
  target: TargetRepository,
): Promise<AvailableArchives> {
  const [{ own, broken }, shared] = await Promise.all([
    loadOwnArchive(catalog, target),
    catalog.sharedArchives(),
  ]);
  return { archives: own ? [own, ...shared] : shared, own, broken };
}

export async function findRug(
  catalog: Catalog,
  target: TargetRepository,
  name: string,
  kind?: RugKind,
): Promise<Lookup> {
  const wanted = parseRugName(name);
  // A full name of a shared archive needs no look at the repository, and cannot be taken over by it.
  const shared = wanted.archive ? resolveRug(await catalog.sharedArchives(), wanted, kind) : undefined;
  if (shared?.status === "found") return { ...shared, isOwn: false };

  const { archives, own, broken } = await availableArchives(catalog, target);
  if (broken?.source && (await mayDefine(broken.source, wanted))) {
    return { status: "broken-archive", name, problem: broken.problem };
  }
  const resolution = resolveRug(archives, wanted, kind);
  return resolution.status === "found"
    ? { ...resolution, isOwn: resolution.archive === own }
    : { ...resolution, name };
}

/** From the default branch only: code on any other branch has had no review. */
async function loadOwnArchive(
  catalog: Catalog,
  target: TargetRepository,
): Promise<Omit<AvailableArchives, "archives">> {
  let source: ProjectSource | undefined;
  try {
    ({ source } = await target.clone(target.access.repository.defaultBranch));
    return hasArchive(source) ? { own: await catalog.load(source) } : {};
  } catch (error) {
    if (error instanceof EmptyRepositoryError) return {};
    if (!isLasting(error)) throw error;
    return { broken: { problem: error.message, source } };
  }
}

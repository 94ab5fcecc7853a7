import type { Archive, RugKind } from "../engine/archive/archive.ts";
import { hasArchive } from "../engine/archive/layout.ts";
import type { ProjectSource } from "../engine/project/source.ts";
import { isSameArchive, OUR_GROUP, parseArchiveName, parseRugName, type RugName } from "../registry/names.ts";
import { type FoundRug, mayDefine, type Resolution, resolveRug } from "../registry/resolve.ts";
import { isInRange } from "../registry/versions.ts";
import type { Catalog } from "./catalog.ts";
import { isLasting } from "./faults.ts";
import { EmptyRepositoryError } from "./git/errors.ts";
import type { TargetRepository } from "./target-repository.ts";

export interface AvailableArchives {
  /** In the order of their trust. */
  archives: Archive[];
  own?: Archive;
  /** Set when the repository's own `.atomist` cannot be used. */
  broken?: { problem: string; source?: ProjectSource };
  /** What the configuration lists, but cannot be found. */
  missing: string[];
}

export type LookupMiss = { name: string; missing?: string[] } & (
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

/** The archives in which a short name is looked up. A broken configuration is refused with a `RugError`. */
export async function availableArchives(
  catalog: Catalog,
  target: TargetRepository,
): Promise<AvailableArchives> {
  const [{ own, broken }, { archives: names = [] }] = await Promise.all([
    loadOwnArchive(catalog, target),
    target.config(),
  ]);
  // The repository's own entry for an archive comes first, and overrides its owner's.
  const listed = names.filter(
    (name, index) =>
      index === names.findIndex((other) => isSameArchive(parseArchiveName(name), parseArchiveName(other))),
  );
  const found = await Promise.all(listed.map((name) => catalog.findArchive(parseArchiveName(name))));
  const trusted = [own, ...found].filter((archive) => archive !== undefined);
  const ours = catalog.builtIn.filter(
    ({ manifest }) => !found.some((other) => other && isSameArchive(manifest, other.manifest)),
  );
  const missing = catalog.isRestricted ? [] : listed.filter((_, index) => !found[index]);
  return { archives: [...trusted, ...ours], own, broken, missing };
}

export async function findRug(
  catalog: Catalog,
  target: TargetRepository,
  name: string,
  kind?: RugKind,
): Promise<Lookup> {
  const wanted = parseRugName(name);
  // A full name of one of ours needs no look at the repository, and cannot be taken over by it.
  const isOurs = wanted.archive?.toLowerCase().startsWith(`${OUR_GROUP}:`);
  const ours = isOurs ? await findPublished(catalog, wanted, kind) : undefined;
  if (ours?.status === "found") return { ...ours, isOwn: false };

  const { archives, own, broken, missing } = await availableArchives(catalog, target);
  const resolution = resolveRug(archives, wanted, kind);
  const published = resolution.status === "found" ? undefined : await findPublished(catalog, wanted, kind);
  if (published?.status === "found") {
    return { ...published, isOwn: false, isStranger: !(await isListed(published.archive, target)) };
  }
  if (broken?.source && (await mayDefine(broken.source, wanted))) {
    return { status: "broken-archive", name, problem: broken.problem };
  }
  if (resolution.status === "found") return { ...resolution, isOwn: resolution.archive === own };
  return { ...(published ?? resolution), name, missing };
}

/** Only a full name reaches into the registry. Undefined when its archive is not there. */
async function findPublished(
  catalog: Catalog,
  wanted: RugName,
  kind?: RugKind,
): Promise<Resolution | undefined> {
  if (!wanted.archive) return undefined;
  const reference = parseArchiveName(wanted.archive);
  const pinned = wanted.version && (await catalog.findArchive({ ...reference, range: wanted.version }));
  // The latest serves to say which version there is instead.
  const archive = pinned || (await catalog.findArchive(reference));
  return archive && resolveRug([archive], wanted, kind);
}

/** Whether the configuration trusts this version of a published archive. */
export async function isListed({ manifest }: Archive, target: TargetRepository): Promise<boolean> {
  if (manifest.group === OUR_GROUP) return true;
  const { archives = [] } = await target.config();
  const entry = archives.map(parseArchiveName).find((reference) => isSameArchive(reference, manifest));
  return entry !== undefined && isInRange(manifest.version, entry.range);
}

/** From the default branch only: code on any other branch has had no review. */
async function loadOwnArchive(
  catalog: Catalog,
  target: TargetRepository,
): Promise<Pick<AvailableArchives, "own" | "broken">> {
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

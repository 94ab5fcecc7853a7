import type { Archive, RugKind } from "../engine/archive/archive.ts";
import type { ProjectSource } from "../engine/project/source.ts";
import { parseRugName } from "../registry/names.ts";
import { type FoundRug, mayDefine, type Resolution, resolveRug } from "../registry/resolve.ts";
import { isLasting } from "./faults.ts";
import { EmptyRepositoryError } from "./git/errors.ts";
import type { Workspace } from "./workspace.ts";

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

export type Lookup = ({ status: "found"; isOwn: boolean } & FoundRug) | LookupMiss;

export async function availableArchives(workspace: Workspace): Promise<AvailableArchives> {
  const [{ own, broken }, shared] = await Promise.all([
    loadOwnArchive(workspace),
    workspace.services.archives(),
  ]);
  return { archives: own ? [own, ...shared] : shared, own, broken };
}

export async function findRug(workspace: Workspace, name: string, kind?: RugKind): Promise<Lookup> {
  const wanted = parseRugName(name);
  // A full name of a shared archive needs no look at the repository, and cannot be taken over by it.
  const shared = wanted.archive ? resolveRug(await workspace.services.archives(), wanted, kind) : undefined;
  if (shared?.status === "found") return { ...shared, isOwn: false };

  const { archives, own, broken } = await availableArchives(workspace);
  if (broken?.source && (await mayDefine(broken.source, wanted))) {
    return { status: "broken-archive", name, problem: broken.problem };
  }
  const resolution = resolveRug(archives, wanted, kind);
  return resolution.status === "found"
    ? { ...resolution, isOwn: resolution.archive === own }
    : { ...resolution, name };
}

/** From the default branch only: code on any other branch has had no review. */
async function loadOwnArchive(workspace: Workspace): Promise<Omit<AvailableArchives, "archives">> {
  const { engine, resolvers } = workspace.services;
  let source: ProjectSource | undefined;
  try {
    ({ source } = await workspace.clone(workspace.access.repository.defaultBranch));
    const hasArchive = source.entries.some(({ path }) => path.startsWith(".atomist/"));
    return hasArchive ? { own: await engine.load(source, resolvers) } : {};
  } catch (error) {
    if (error instanceof EmptyRepositoryError) return {};
    if (!isLasting(error)) throw error;
    return { broken: { problem: error.message, source } };
  }
}

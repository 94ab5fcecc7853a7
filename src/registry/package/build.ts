import { randomUUID } from "node:crypto";
import { type Archive, type ArchiveResolvers, archiveName } from "../../engine/archive/archive.ts";
import { archiveSource } from "../../engine/archive/archive-source.ts";
import { ARCHIVE_FOLDER, hasArchive, isTestScript } from "../../engine/archive/layout.ts";
import { readManifest } from "../../engine/archive/manifest.ts";
import type { Engine } from "../../engine/engine.ts";
import { RugError } from "../../engine/errors.ts";
import type { Limits } from "../../engine/limits.ts";
import { memorySource, type ProjectSource, readFiles } from "../../engine/project/source.ts";
import type { VersionId } from "../../store/archives.ts";
import { isSameArchive, LOCAL_GROUP, parseArchiveName } from "../names.ts";
import { toVersion } from "../versions.ts";
import { checkFiles } from "./check-files.ts";
import { type Packed, pack, unpack, versionId, versionName } from "./format.ts";
import { loadPackage } from "./load.ts";

const LONGEST_NAME = 200;

export interface BuiltPackage extends Packed {
  /** Loaded from the package, as its users will. */
  archive: Archive;
}

export function checkedId(id: VersionId): VersionId {
  const { group, artifact } = parseArchiveName(archiveName(id));
  const version = toVersion(id.version);
  if (!version) throw new RugError(`"${id.version}" is not a semantic version. Write one such as 1.0.0.`);
  if (versionName(id).length > LONGEST_NAME)
    throw new RugError(`An archive's name and version may have ${LONGEST_NAME} characters. Shorten them.`);
  return { group: group.toLowerCase(), artifact, version };
}

/** The name and version in a project's manifest, unless `overrides` has others. */
export async function idOf(project: ProjectSource, overrides: Partial<VersionId> = {}): Promise<VersionId> {
  if (!hasArchive(project))
    throw new RugError(`${project.name} has no ${ARCHIVE_FOLDER} folder, so it holds no Rugs.`);
  const manifest = await readManifest(project);
  if (manifest.group === LOCAL_GROUP && !overrides.group) {
    throw new RugError(
      'An archive needs a name and a version. Give .atomist/package.json a "name", such as "@my-team/my-rugs", and a "version".',
    );
  }
  const { group = manifest.group, artifact = manifest.artifact, version = manifest.version } = overrides;
  return checkedId({ group, artifact, version });
}

/** What is published of a project: all that `.atomist/ignore` does not list. */
export async function publishedSource(project: ProjectSource, limits: Limits): Promise<ProjectSource> {
  const files = await readFiles(await archiveSource(project, limits));
  checkFiles(files);
  return memorySource(project.name, files);
}

/** Packs an archive with the npm packages and the versions of other archives that it resolves to now. */
export async function buildPackage(
  engine: Engine,
  source: ProjectSource,
  id: VersionId,
  { findArchive, fetchPackages }: Required<Pick<ArchiveResolvers, "findArchive" | "fetchPackages">>,
): Promise<BuiltPackage> {
  let npmFiles: ReadonlyMap<string, Uint8Array> = new Map();
  const draft = await engine.load(source, {
    findArchive,
    // A bundle from the cache would not tell which packages went into it.
    packagesId: randomUUID(),
    async fetchPackages(request) {
      npmFiles = await fetchPackages(request);
      return npmFiles;
    },
  });
  refuseCycle(draft, [id]);
  if (draft.rugs.length === 0)
    throw new RugError(`${versionName(id)} has no Rugs. Add one under ${ARCHIVE_FOLDER}/editors.`);
  // This bundle holds the Rugs too, so its packages serve both.
  if (source.entries.some(({ path }) => isTestScript(path))) await draft.testBundle();

  const dependencies = draft.dependencies.map(({ manifest }) => versionId(manifest));
  const packed = await pack({ ...id, dependencies, files: await readFiles(source), npmFiles });
  const contents = await unpack(packed.content, { ...id, digest: packed.digest }, engine.limits);
  const loaded = async (wanted: VersionId): Promise<Archive> =>
    draft.dependencies.find(({ manifest }) => isSameArchive(manifest, wanted)) as Archive;
  return { ...packed, archive: await loadPackage(engine, contents, packed.digest, loaded) };
}

function refuseCycle(
  { dependencies }: Archive,
  chain: [VersionId, ...VersionId[]],
  seen = new Set<string>(),
): void {
  for (const dependency of dependencies) {
    const { manifest } = dependency;
    if (isSameArchive(manifest, chain[0])) {
      const cycle = [...chain, manifest].map(versionName).join(" → ");
      throw new RugError(
        `The dependencies form a cycle: ${cycle}. Move what they share into an archive of its own.`,
      );
    }
    if (seen.has(versionName(manifest))) continue;
    seen.add(versionName(manifest));
    refuseCycle(dependency, [...chain, manifest], seen);
  }
}

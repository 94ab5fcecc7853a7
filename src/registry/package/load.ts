import type { Archive, ArchiveResolvers } from "../../engine/archive/archive.ts";
import type { Engine } from "../../engine/engine.ts";
import { memorySource } from "../../engine/project/source.ts";
import type { VersionId } from "../../store/archives.ts";
import { isSameArchive } from "../names.ts";
import { type ArchivePackage, versionId } from "./format.ts";

/** Builds a package from nothing but its own content and the exact versions that it depends on. */
export async function loadPackage(
  engine: Engine,
  contents: ArchivePackage,
  digest: string,
  loadDependency: (id: VersionId) => Promise<Archive>,
): Promise<Archive> {
  const resolvers: ArchiveResolvers = {
    packagesId: digest,
    fetchPackages: async () => contents.npmFiles,
    async findArchive(reference) {
      const locked = contents.dependencies.find((id) => isSameArchive(id, reference));
      return locked && loadDependency(locked);
    },
  };
  const archive = await engine.load(memorySource(contents.artifact, contents.files), resolvers);
  // It may be published under another name or version than its manifest states.
  return {
    ...archive,
    manifest: { ...archive.manifest, ...versionId(contents) },
    digest: async () => digest,
  };
}

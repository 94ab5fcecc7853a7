import { createHash } from "node:crypto";
import { RugError } from "../errors.ts";
import type { Limits } from "../limits.ts";
import type { ProjectSource } from "../project/source.ts";
import {
  type Archive,
  type ArchiveResolvers,
  archiveName,
  type Bundle,
  type Manifest,
  type RugInfo,
} from "./archive.ts";
import { archiveSource, digestOf } from "./archive-source.ts";
import type { BuildCache, Built } from "./build-cache.ts";
import {
  ARCHIVE_FOLDER,
  hasArchive,
  isModelFile,
  isRugScript,
  isScenarioScript,
  isTestScript,
  scriptPaths,
} from "./layout.ts";
import { readManifest } from "./manifest.ts";

export interface LoadingTools {
  limits: Limits;
  cache: BuildCache;
  describe(archive: Pick<Archive, "manifest" | "bundle" | "source" | "dependencies">): Promise<RugInfo[]>;
}

export async function loadArchive(
  project: ProjectSource,
  resolvers: ArchiveResolvers,
  { limits, cache, describe }: LoadingTools,
): Promise<Archive> {
  if (!hasArchive(project))
    throw new RugError(`${project.name} has no ${ARCHIVE_FOLDER} folder, so it holds no Rugs.`);
  const source = await archiveSource(project, limits);
  const manifest = await readManifest(source);
  const dependencies = await findDependencies(manifest, resolvers);
  const scriptsDigest = await digestOf(
    source,
    source.entries.filter(({ path }) => !isModelFile(path)),
  );

  const buildKey = `${scriptsDigest} ${resolvers.packagesId ?? ""}`;

  const bundleOf = async (wanted: (path: string) => boolean): Promise<Built<Bundle>> => {
    const { bundleScripts } = await import("./bundler/bundle.ts");
    const { bundle, isCacheable } = await bundleScripts(
      source,
      scriptPaths(source, wanted),
      resolvers.fetchPackages,
    );
    return { value: bundle, isCacheable };
  };
  const { bundle, rugs } = await cache.get(`${archiveName(manifest)} rugs`, buildKey, async () => {
    const { value: bundle, isCacheable } = await bundleOf(isRugScript);
    return {
      value: { bundle, rugs: await describe({ manifest, bundle, source, dependencies }) },
      isCacheable,
    };
  });

  // Without features there are no steps, and a script under the tests is only some scenario's input.
  const hasFeatures = source.entries.some(({ path }) => path.endsWith(".feature"));
  let digest: string | undefined;
  return {
    manifest,
    source,
    bundle,
    rugs,
    dependencies,
    testBundle: () =>
      cache.get(`${archiveName(manifest)} tests`, buildKey, () =>
        bundleOf(
          (path) => isRugScript(path) || isScenarioScript(path) || (hasFeatures && isTestScript(path)),
        ),
      ),
    digest: async () => {
      digest ??= await digestWithDependencies(source, dependencies);
      return digest;
    },
  };
}

async function findDependencies(
  manifest: Manifest,
  { findArchive, onMissingArchive }: ArchiveResolvers,
): Promise<Archive[]> {
  const archives = await Promise.all(
    manifest.dependencies.map(async (reference) => {
      const found = await findArchive?.(reference);
      if (found) return [found];
      if (onMissingArchive) {
        onMissingArchive(reference);
        return [];
      }
      throw new RugError(
        `${archiveName(manifest)} depends on ${archiveName(reference)} ${reference.range}, which cannot be found. Check its name and version range.`,
      );
    }),
  );
  return archives.flat();
}

async function digestWithDependencies(source: ProjectSource, dependencies: Archive[]): Promise<string> {
  const digests = await Promise.all([digestOf(source), ...dependencies.map((archive) => archive.digest())]);
  return createHash("sha256").update(digests.join(" ")).digest("hex");
}

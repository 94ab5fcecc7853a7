import type { Archive } from "../engine/archive/archive.ts";
import type { Engine } from "../engine/engine.ts";
import { readFiles } from "../engine/project/source.ts";
import type { Archives } from "../store/archives.ts";
import { builtInArchives } from "./built-in.ts";
import { pack, versionId } from "./package/format.ts";

/** Keeps this release's archives like any others, so that a pin on one outlives an upgrade. */
export async function storeBuiltIn(archives: Archives, engine: Engine): Promise<Archive[]> {
  const store = async (archive: Archive): Promise<Archive> => {
    const { manifest, rugs, source } = archive;
    const id = { ...versionId(manifest), dependencies: [] };
    const { content, digest } = await pack({ ...id, files: await readFiles(source), npmFiles: new Map() });
    if ((await archives.withDigests([digest])).length === 0) {
      const details = {
        description: manifest.description,
        rugs,
        digest,
        sourceDigest: await archive.digest(),
      };
      await archives.replace({ ...id, ...details, origin: { via: "built-in" } }, content);
    }
    return { ...archive, digest: async () => digest };
  };
  return Promise.all((await builtInArchives(engine)).map(store));
}

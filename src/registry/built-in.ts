import { readFileSync } from "node:fs";
import { type Archive, type ArchiveReference, archiveName } from "../engine/archive/archive.ts";
import type { Engine } from "../engine/engine.ts";
import { type FileMode, memorySource, type ProjectSource } from "../engine/project/source.ts";
import { packagePath } from "../package-root.ts";
import { isInRange } from "./versions.ts";

type PackedFile = { path: string; mode: FileMode; base64: string };

/** `rugs-registry/` as the build packed it. npm would drop its `.gitignore` files, modes and links. */
export function builtInSources(): ProjectSource[] {
  const packed: Record<string, PackedFile[]> = JSON.parse(
    readFileSync(packagePath("dist/archives.json"), "utf8"),
  );
  return Object.entries(packed).map(([folder, files]) =>
    memorySource(
      folder,
      files.map(({ path, mode, base64 }) => ({ path, mode, bytes: Buffer.from(base64, "base64") })),
    ),
  );
}

/** The archives of the group `rug`. None depends on another, or on an npm package. */
export function builtInArchives(engine: Engine): Promise<Archive[]> {
  return Promise.all(builtInSources().map((source) => engine.load(source)));
}

/** For `ArchiveResolvers.findArchive`. */
export function findAmong(archives: readonly Archive[], reference: ArchiveReference): Archive | undefined {
  return archives.find(
    ({ manifest }) =>
      archiveName(manifest) === archiveName(reference) && isInRange(manifest.version, reference.range),
  );
}

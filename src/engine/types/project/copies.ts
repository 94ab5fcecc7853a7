import { RugError } from "../../errors.ts";
import { didYouMean } from "../../nearest.ts";
import { joinPath, normalizePath } from "../../project/paths.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import type { ProjectFiles } from "../../project/project-files.ts";

export function copyOrFail(from: ProjectFiles, source: string, to: ProjectFiles, destination: string): void {
  const original = from.find(source);
  if (!original) {
    const paths = from.all().map((file) => file.path);
    const owner = from === to ? "project" : "archive";
    throw new RugError(`Cannot copy ${source}: the ${owner} has no such file.${didYouMean(source, paths)}`);
  }
  if (to.find(destination)) {
    throw new RugError(
      `Cannot copy ${source}: the project already has ${destination}. Check fileExists first.`,
    );
  }
  to.copy(original, destination);
}

export function copyMatching(from: ProjectFiles, to: ProjectFiles, wanted: (path: string) => boolean): void {
  const originals = from.all().filter((file) => wanted(file.path));
  copyAll(from, originals, to, (path) => path);
}

/** Copies what is under `source` to the same places under `destination`, and tells how many files that was. */
export function copyDirectory(
  from: ProjectFiles,
  source: string,
  to: ProjectFiles,
  destination: string,
): number {
  const root = normalizePath(source);
  const originals = from.all(root);
  copyAll(from, originals, to, (path) => joinPath(destination, path.slice(root.length)));
  return originals.length;
}

function copyAll(
  from: ProjectFiles,
  originals: readonly ProjectFile[],
  to: ProjectFiles,
  destination: (path: string) => string,
): void {
  from.preload(originals);
  for (const original of originals) to.copy(original, destination(original.path));
}

import { posix } from "node:path";
import { RugError } from "../../engine/errors.ts";
import { directoryOf, writablePath } from "../../engine/project/paths.ts";
import type { FileState } from "../../engine/project/source.ts";

/** Refuses what could lead a generator, or whoever unpacks the archive, outside its folder. */
export function checkFiles(files: readonly FileState[]): void {
  const byPath = new Map(files.map((file) => [file.path, file]));
  for (const file of files) {
    const fault = byPath.get(file.path) === file ? faultIn(file, byPath) : "This path occurs twice.";
    if (fault) throw new RugError(`${fault} Remove it, or list it in .atomist/ignore.`, { path: file.path });
  }
}

function faultIn(
  { path, mode, bytes }: FileState,
  byPath: ReadonlyMap<string, FileState>,
): string | undefined {
  if (writablePath(path) !== path || isAbsolute(path))
    return "This is not a plain path from the archive's root.";
  for (let parent = directoryOf(path); parent !== ""; parent = directoryOf(parent)) {
    if (byPath.has(parent)) return `This lies under ${parent}, which is not a folder.`;
  }
  if (mode === "submodule") return "A submodule cannot be published.";
  if (mode === "symlink" && leadsOutside(path, Buffer.from(bytes).toString()))
    return "This link leads out of the archive.";
  return undefined;
}

function isAbsolute(path: string): boolean {
  return /^([/\\]|[a-z]:[/\\])/i.test(path);
}

function leadsOutside(link: string, target: string): boolean {
  const steps = target.replaceAll("\\", "/");
  // After a name, which may be another link, nobody can tell where ".." leads.
  const turnsBack = steps
    .replace(/^(\.\.?(\/|$))*/, "")
    .split("/")
    .includes("..");
  return isAbsolute(target) || turnsBack || posix.join(directoryOf(link), steps).split("/")[0] === "..";
}

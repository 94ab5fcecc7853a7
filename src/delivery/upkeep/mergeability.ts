import type { Versions } from "../../engine/merge/lines.ts";
import type { Mergeability } from "../../engine/merge/tasks.ts";
import { foldersAbove } from "../../engine/project/paths.ts";
import type { FileEntry, ProjectSource } from "../../engine/project/source.ts";
import type { DeliveryServices } from "../target-repository.ts";

/**
 * Whether git would merge a branch (`theirs`) into its base (`ours`). GitHub works that out only after it is
 * asked. Only the files that both changed are fetched.
 */
export async function mergeabilityOf(
  { engine }: DeliveryServices,
  sources: Versions<ProjectSource>,
): Promise<Mergeability> {
  const [base, ours, theirs] = [entriesOf(sources.base), entriesOf(sources.ours), entriesOf(sources.theirs)];
  const added = sources.ours.entries.filter(({ path }) => !base.has(path));
  const moved = new Map(added.map((entry) => [entry.blobId, entry]));
  const folders = new Set(added.flatMap(({ path }) => foldersAbove(path)));
  const isBlocked = (path: string): boolean =>
    folders.has(path) || foldersAbove(path).some((folder) => ours.has(folder) && !base.has(folder));
  const verdicts: Mergeability[] = [];
  const contested: Versions<FileEntry>[] = [];
  for (const path of new Set([...base.keys(), ...theirs.keys()])) {
    const [was, wanted] = [base.get(path), theirs.get(path)];
    if (isSame(was, wanted)) continue;
    const now = ours.get(path) ?? (was && wanted && moved.get(was.blobId));
    if (isSame(now, wanted)) verdicts.push("contained");
    else if (isSame(now, was) && (was || !isBlocked(path))) verdicts.push("clean");
    else if (was && now && wanted && [was, now, wanted].every(hasLines))
      contested.push({ base: was, ours: now, theirs: wanted });
    else return "conflicting";
  }
  if (contested.some(({ base, ours, theirs }) => ![base.mode, ours.mode].includes(theirs.mode)))
    verdicts.push("clean");
  if (contested.length > 0) verdicts.push(...(await engine.mergeability(await read(sources, contested))));
  return (["conflicting", "clean"] as const).find((verdict) => verdicts.includes(verdict)) ?? "contained";
}

async function read(
  sources: Versions<ProjectSource>,
  files: Versions<FileEntry>[],
): Promise<Versions<Uint8Array>[]> {
  const side = (name: keyof typeof sources): Promise<Uint8Array[]> =>
    sources[name].read(files.map((file) => file[name].path));
  const [base, ours, theirs] = await Promise.all([side("base"), side("ours"), side("theirs")]);
  return files.map(
    (_, at) => ({ base: base[at], ours: ours[at], theirs: theirs[at] }) as Versions<Uint8Array>,
  );
}

function entriesOf({ entries }: ProjectSource): Map<string, FileEntry> {
  return new Map(entries.map((entry) => [entry.path, entry]));
}

function isSame(a: FileEntry | undefined, b: FileEntry | undefined): boolean {
  return a?.blobId === b?.blobId && a?.mode === b?.mode;
}

function hasLines({ mode }: FileEntry): boolean {
  return mode === "file" || mode === "executable";
}

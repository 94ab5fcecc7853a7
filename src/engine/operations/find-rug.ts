import type { RugKind } from "../archive/archive.ts";
import { RugError } from "../errors.ts";
import { didYouMean } from "../nearest.ts";
import type { LoadedArchive, LoadedRug } from "./loaded-archive.ts";

export interface Wanted {
  /** `Name`, `group:artifact:Name`, or the DSL's `group.artifact.Name`. */
  name: string;
  /** The preferred one first. */
  kinds: readonly RugKind[];
  /** The file that asks. Its own Rugs hide namesakes. */
  script?: string;
}

/** Looks in an archive and then in its direct dependencies. */
export function findRug(caller: LoadedArchive, wanted: Wanted): LoadedRug {
  const { name, kinds } = wanted;
  const reachable = [caller, ...caller.dependencies];
  for (const archive of reachable) {
    const script = archive === caller ? wanted.script : undefined;
    const rug = pickRug(archive.name, archive.rugs, { name, kinds, script });
    if (rug) return rug;
  }
  const split = name.lastIndexOf(":");
  const archives = reachable.filter((archive) => split < 0 || archive.name === name.slice(0, split));
  if (archives.length === 0) {
    throw new RugError(
      `${caller.name} does not depend on ${name.slice(0, split)}. Add it to the archive's dependencies.`,
    );
  }
  const known = archives.flatMap(({ rugs }) => rugs.filter(({ kind }) => kinds.includes(kind)));
  const advice = didYouMean(
    name.slice(split + 1),
    known.map((rug) => rug.name),
  );
  throw new RugError(
    `There is no ${kinds.join(" or ")} ${name} in ${caller.name} or its dependencies.${advice}`,
  );
}

export function pickRug(
  archiveName: string,
  rugs: readonly LoadedRug[],
  { name, kinds, script }: Wanted,
): LoadedRug | undefined {
  const prefixes = ["", `${archiveName}:`, `${archiveName.replace(":", ".")}.`];
  const named = kinds.flatMap((kind) =>
    rugs.filter((rug) => rug.kind === kind && prefixes.some((prefix) => prefix + rug.name === name)),
  );
  return named.find((rug) => rug.script === script) ?? named.find((rug) => !rug.links.isHelper) ?? named[0];
}

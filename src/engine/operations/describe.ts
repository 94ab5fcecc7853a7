import type { Manifest, RugInfo } from "../archive/archive.ts";
import { formatLocation, LimitError, quoteLine, RugError, type SourceLocation } from "../errors.ts";
import { lazyModule } from "../lazy-module.ts";
import { GuestError } from "../sandbox/guest-error.ts";
import type { ParentLink } from "../sandbox/parent-link.ts";
import type { SharedArchive } from "../sandbox/shared-sources.ts";
import { isGuestObject } from "../types/call-member.ts";
import { checkReference } from "./links.ts";
import type { LoadedRug } from "./loaded-archive.ts";
import { checkDeclaration, ENTRY_METHODS } from "./rug-info.ts";
import { Session } from "./session.ts";

const picomatch = lazyModule<typeof import("picomatch")>("picomatch");

/** Loads an archive's scripts to learn which Rugs it has, and refuses one that could not run. */
export async function describeTask(
  { archive }: { archive: SharedArchive },
  parent: ParentLink,
): Promise<RugInfo[]> {
  const session = await Session.start(archive, parent);
  const { rugs, dependencies } = session.archive;
  const described = new Map<string, RugInfo>();
  try {
    for (const rug of rugs.toSorted((a, b) => Number(a.links.isHelper) - Number(b.links.isHelper))) {
      const info = describe(rug, archive.manifest);
      // Executors were named after the editor that they ran.
      const key = rug.kind === "executor" || rug.links.isHelper ? `${rug.kind}:${rug.name}` : rug.name;
      const namesake = described.get(key);
      if (namesake && !rug.links.isHelper) throw nameTaken(info, namesake);
      if (!namesake) described.set(key, info);
      // With a dependency missing, an unknown name may well be one of its Rugs.
      if (dependencies.length === archive.manifest.dependencies.length) checkReferences(rug, info.location);
    }
  } catch (error) {
    const isOurs = error instanceof RugError && !(error instanceof GuestError || error instanceof LimitError);
    throw isOurs ? quotingDsl(error, archive.bundle.dslSources) : error;
  }
  return [...described.values()];
}

function nameTaken({ name, location }: RugInfo, namesake: RugInfo): RugError {
  const first = formatLocation(namesake.location);
  return new RugError(`The name ${name} is already taken, at ${first}. Rename one of the two.`, location);
}

function checkReferences(rug: LoadedRug, location: SourceLocation): void {
  for (const reference of rug.links.references) {
    const { line, column } = reference;
    locating(line ? { path: rug.script, line, column } : location, () => checkReference(rug, reference));
  }
}

function locating(location: SourceLocation, check: () => void): void {
  try {
    check();
  } catch (error) {
    throw error instanceof RugError && !error.location ? new RugError(error.reason, location) : error;
  }
}

function quotingDsl({ reason, location }: RugError, sources: Record<string, string>): RugError {
  return new RugError(reason + quoteLine(sources, location), location);
}

function describe(rug: LoadedRug, { excludes }: Manifest): RugInfo {
  const { archive, instance, exported, script, declaredAt, links, ...declaration } = rug;
  const ownLocation = declaredAt();
  const location = ownLocation ?? { path: script };
  locating(location, () => checkDeclaration(declaration));
  const method = ENTRY_METHODS[rug.kind];
  if (!isGuestObject(instance.get(method))) {
    throw new RugError(`The ${rug.kind} ${rug.name} has no ${method} method. Add one.`, location);
  }
  const isExcluded =
    links.isHelper ||
    instance.get("__scope") === "archive" ||
    excludes[rug.kind]?.some((glob) => picomatch().isMatch(rug.name, glob));
  return { ...declaration, location, listed: !isExcluded && (exported || ownLocation !== undefined) };
}

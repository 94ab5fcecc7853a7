import type { Manifest, RugInfo } from "../archive/archive.ts";
import { formatLocation, RugError } from "../errors.ts";
import { lazyModule } from "../lazy-module.ts";
import type { ParentLink } from "../sandbox/parent-link.ts";
import type { SharedArchive } from "../sandbox/shared-sources.ts";
import { isGuestObject } from "../types/call-member.ts";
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
  const described = new Map<string, RugInfo>();
  for (const rug of session.archive.rugs) {
    const info = describe(rug, archive.manifest);
    const namesake = described.get(info.name);
    if (namesake) {
      const first = formatLocation(namesake.location);
      throw new RugError(
        `The name ${info.name} is already taken, at ${first}. Rename one of the two.`,
        info.location,
      );
    }
    described.set(info.name, info);
  }
  return [...described.values()];
}

function describe(rug: LoadedRug, { excludes }: Manifest): RugInfo {
  const { archive, instance, exported, script, declaredAt, ...declaration } = rug;
  const ownLocation = declaredAt();
  const location = ownLocation ?? { path: script };
  try {
    checkDeclaration(declaration);
  } catch (error) {
    throw error instanceof RugError ? new RugError(error.reason, location) : error;
  }
  const method = ENTRY_METHODS[rug.kind];
  if (!isGuestObject(instance.get(method))) {
    throw new RugError(`The ${rug.kind} ${rug.name} has no ${method} method. Add one.`, location);
  }
  const isExcluded =
    instance.get("__scope") === "archive" ||
    excludes[rug.kind]?.some((glob) => picomatch().isMatch(rug.name, glob));
  return { ...declaration, location, listed: !isExcluded && (exported || ownLocation !== undefined) };
}

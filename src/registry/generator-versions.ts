import { type Archive, archiveName } from "../engine/archive/archive.ts";
import { RugError } from "../engine/errors.ts";
import type { Origin } from "../engine/merge/origin.ts";
import { OUR_GROUP } from "./names.ts";
import { versionName } from "./package/format.ts";
import { type FoundRug, resolveRug } from "./resolve.ts";
import { isInRange, toVersion } from "./versions.ts";

/** A project's generator, in one version of its archive. Refuses an archive that was not found. */
export function generatorIn(archive: Archive | undefined, origin: Origin): FoundRug {
  const { path } = origin.file;
  if (!archive) {
    const step =
      origin.group === OUR_GROUP
        ? "A release of Rug has only its own version, and an App those that it has run; the CLI reaches them through RUG_URL."
        : "Publish or install that version.";
    throw new RugError(
      `\`${versionName(origin)}\` is not available, and without it the generator's changes cannot be told from yours. ${step} Or name the nearest available archive and version in this file.`,
      { path },
    );
  }
  const found = resolveRug([archive], { name: origin.name }, "generator");
  if (found.status === "found") return found;
  throw new RugError(
    `\`${versionName(archive.manifest)}\` has no generator \`${origin.name}\`. Choose a version that has it.`,
    { path },
  );
}

/** A withdrawn version, or a range in the configuration, can make the newest older than the recorded. */
export function refuseDowngrade({ manifest }: Archive, { version }: Origin): void {
  if (!(toVersion(version) && isInRange(manifest.version, `<${version}`))) return;
  throw new RugError(
    `The newest \`${archiveName(manifest)}\` that is available here is ${manifest.version}, and the project has ${version} already.`,
  );
}

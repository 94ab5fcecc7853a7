import semver from "semver";
import { RugError } from "../../engine/errors.ts";

const PACKAGE_NAME = /^(@[\w-][\w.-]*\/)?[\w-][\w.-]*$/;
const DIST_TAG = /^[a-z][\w-]*$/i;
const ALIAS = /^npm:(@?[^@]+)(?:@(.*))?$/;

/** A package of the registry, with a range or a dist-tag. */
export interface PackageSpec {
  name: string;
  range: string;
}

export interface Release {
  name: string;
  version: string;
  integrity: string;
  /** As the registry gave it, never as a lockfile did. */
  tarball?: string;
}

/** Reads one entry of `dependencies`. Anything that names a place, rather than a version, is refused. */
export function readSpec(folderName: string, text: string, wantedBy: string): PackageSpec {
  const [, name = folderName, range = "*"] = ALIAS.exec(text) ?? [text, folderName, text || "*"];
  const isVersion = semver.validRange(range, { loose: false }) !== null || DIST_TAG.test(range);
  if (PACKAGE_NAME.test(folderName) && PACKAGE_NAME.test(name) && isVersion) return { name, range };
  throw new RugError(
    `${wantedBy} asks for "${folderName}": "${text}". Packages come only from the npm registry, by name and version.`,
  );
}

/** Any version may be what a dist-tag once meant. */
export function fits(release: { name: string; version: string }, { name, range }: PackageSpec): boolean {
  return (
    release.name === name && (semver.validRange(range) === null || semver.satisfies(release.version, range))
  );
}

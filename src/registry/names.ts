import { type ArchiveReference, archiveName } from "../engine/archive/archive.ts";
import { RugError } from "../engine/errors.ts";

/** `[group:artifact:]Name[@version]` */
export interface RugName {
  /** `group:artifact` */
  archive?: string;
  name: string;
  /** A version or a range. */
  version?: string;
}

export function parseRugName(text: string): RugName {
  const [, archive, name, version] = /^(?:([\w.-]+:[\w.-]+):)?([^:@=]+)(?:@(.+))?$/.exec(text) ?? [];
  if (name === undefined) {
    throw new RugError(
      `"${text}" does not name a Rug. Write Name or group:artifact:Name, with @version to pin one.`,
    );
  }
  return { archive, name, version };
}

export function formatRugName({ archive, name, version }: RugName): string {
  return `${archive ? `${archive}:` : ""}${name}${version ? `@${version}` : ""}`;
}

/** The group of the archives that ship with Rug. */
export const OUR_GROUP = "rug";

/** The group of a `.atomist` that has no manifest. */
export const LOCAL_GROUP = "local";

type ArchiveId = Pick<ArchiveReference, "group" | "artifact">;

/** `group:artifact[@version]`, where the version may be a range. */
export const ARCHIVE_NAME = /^(\w[\w.-]*):(\w[\w.-]*)(?:@(.+))?$/;

export function parseArchiveName(text: string): ArchiveReference {
  const [, group, artifact, range = "latest"] = ARCHIVE_NAME.exec(text) ?? [];
  if (group && artifact) return { group, artifact, range };
  throw new RugError(`"${text}" does not name an archive. Write group:artifact, with @version to pin one.`);
}

/** GitHub ignores letter case in an owner's name, so archives do too. */
export function isSameArchive(a: ArchiveId, b: ArchiveId): boolean {
  return archiveName(a).toLowerCase() === archiveName(b).toLowerCase();
}

const WORD_BREAK = /(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g;
const SPELT_AS_ONE = /\b(Git (Hub|Lab)|(Java|Type) Script)\b/g;

export function wordsOf(name: string): string[] {
  const spaced = name.replace(WORD_BREAK, " ").replace(SPELT_AS_ONE, (words) => words.replace(" ", ""));
  return spaced.match(/[\p{L}\d]+/gu) ?? ["Edit"];
}

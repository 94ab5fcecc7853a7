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

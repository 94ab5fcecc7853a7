import type { GitClient } from "../git/client.ts";
import { EmptyRepositoryError, GitAuthError, RepositoryNotFoundError } from "../git/errors.ts";
import type { Snapshot } from "../git/types.ts";
import { DEFAULTS_REPOSITORY, type RepositoryAccess } from "../github/repository.ts";
import { configIn } from "./file.ts";
import type { RepositoryConfig } from "./schema.ts";

/** The repository's settings, from a clone of its default branch, over its owner's defaults. */
export async function readConfig(
  access: RepositoryAccess,
  git: GitClient,
  clone: Promise<Snapshot>,
): Promise<RepositoryConfig> {
  const [own, defaults] = await Promise.all([configOf(clone), ownerDefaults(access, git)]);
  return {
    ...defaults,
    ...own,
    archives: [...(own.archives ?? []), ...(defaults.archives ?? [])],
    handlers: { ...defaults.handlers, ...own.handlers },
    http: { hosts: [...(own.http?.hosts ?? []), ...(defaults.http?.hosts ?? [])] },
    channels: { ...defaults.channels, ...own.channels },
  };
}

export async function ownerDefaults(
  { repository, defaultsToken }: RepositoryAccess,
  git: GitClient,
): Promise<RepositoryConfig> {
  const token = repository.name === DEFAULTS_REPOSITORY ? undefined : await defaultsToken();
  if (!token) return {};
  const url = new URL(`${DEFAULTS_REPOSITORY}.git`, repository.cloneUrl).href;
  const clone = git
    .open({ url, token: defaultsToken, cacheKey: `${repository.ownerId}/${DEFAULTS_REPOSITORY}` })
    .snapshot({ ref: "HEAD" });
  return configOf(clone, `${repository.owner}/${DEFAULTS_REPOSITORY}/`).catch((error: unknown) => {
    // Deleted since the token was made, or closed to it.
    if (error instanceof RepositoryNotFoundError || error instanceof GitAuthError) return {};
    throw error;
  });
}

async function configOf(clone: Promise<Snapshot>, origin?: string): Promise<RepositoryConfig> {
  try {
    return await configIn((await clone).source, origin);
  } catch (error) {
    if (error instanceof EmptyRepositoryError) return {};
    throw error;
  }
}

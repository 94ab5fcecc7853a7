import type { RepositoryOpener } from "../engine/engine.ts";
import { messageOf, RugError } from "../engine/errors.ts";
import type { Limits } from "../engine/limits.ts";

const NAME = /^(?!\.+$)[\w.-]+$/;

/** Opens public repositories for `Given github OWNER/REPO`. An archive never gets the user's token. */
export function publicRepositories(limits: Limits): RepositoryOpener {
  return async (owner, name, ref = "HEAD") => {
    if (!NAME.test(owner) || !NAME.test(name))
      throw new RugError(`${owner}/${name} does not name a repository.`);
    const { readGitHubHost } = await import("../delivery/github/host.ts");
    const { GitClient } = await import("../delivery/git/client.ts");
    const url = `${readGitHubHost(process.env).webUrl}/${owner}/${name}.git`;
    try {
      return (await new GitClient({ limits }).open({ url }).snapshot({ ref })).source;
    } catch (error) {
      throw new RugError(`Cannot open ${owner}/${name}, which must be public. ${messageOf(error)}`);
    }
  };
}

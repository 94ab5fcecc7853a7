import type { RepositoryOpener } from "../engine/engine.ts";
import { messageOf, RugError } from "../engine/errors.ts";
import type { GitClient } from "./git/client.ts";
import type { GitHubHost } from "./github/host.ts";

const NAME = /^(?!\.+$)[\w.-]+$/;

/** Opens public repositories for `Given github OWNER/REPO`. An archive never gets anyone's token. */
export function publicRepositories(host: GitHubHost, git: GitClient): RepositoryOpener {
  return async (owner, name, ref = "HEAD") => {
    if (!NAME.test(owner) || !NAME.test(name))
      throw new RugError(`${owner}/${name} does not name a repository.`);
    try {
      return (await git.open({ url: `${host.webUrl}/${owner}/${name}.git` }).snapshot({ ref })).source;
    } catch (error) {
      throw new RugError(`Cannot open ${owner}/${name}, which must be public. ${messageOf(error)}`);
    }
  };
}

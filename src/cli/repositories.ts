import type { RepositoryOpener } from "../engine/engine.ts";
import type { Limits } from "../engine/limits.ts";

/** Few scenarios open a repository, so git is loaded only when one does. */
export function publicRepositories(limits: Limits): RepositoryOpener {
  return async (owner, name, ref) => {
    const { readGitHubHost } = await import("../delivery/github/host.ts");
    const { GitClient } = await import("../delivery/git/client.ts");
    const { publicRepositories: opener } = await import("../delivery/public-repositories.ts");
    return opener(readGitHubHost(process.env), new GitClient({ limits }))(owner, name, ref);
  };
}

import { statusOf, unlessRefused } from "../../delivery/github/client.ts";
import { inRepository, type RepositoryAccess } from "../../delivery/github/repository.ts";

export const NO_SETUP = "";

const EMPTY_REPOSITORY = 409;

/** The git ids of `.atomist` and `.github/rug.yml` on the default branch. Undefined if GitHub will not say. */
export async function setupOf({ github, repository }: RepositoryAccess): Promise<string | undefined> {
  const idsIn = async (tree_sha: string): Promise<Map<string, string> | undefined> => {
    const data = await unlessRefused(github.rest.git.getTree({ ...inRepository(repository), tree_sha }));
    return data && !data.truncated ? new Map(data.tree.map(({ path, sha }) => [path, sha])) : undefined;
  };
  try {
    const root = await idsIn(repository.defaultBranch);
    const folder = root?.get(".github");
    const settings = folder ? await idsIn(folder) : new Map<string, string>();
    return root && settings && [root.get(".atomist"), settings.get("rug.yml")].filter(Boolean).join("+");
  } catch (error) {
    if (statusOf(error) === EMPTY_REPOSITORY) return NO_SETUP;
    throw error;
  }
}

import { RugError } from "../../engine/errors.ts";
import type { CommitInfo } from "../git/types.ts";
import { statusOf, unlessRefused } from "./client.ts";
import { inRepository, type RepositoryAccess } from "./repository.ts";

/** By a ruleset. Classic branch protection is only shown to an App with the Administration permission. */
export async function requiresSignatures(
  { github, repository }: RepositoryAccess,
  branch: string,
): Promise<boolean> {
  const rules = await unlessRefused(
    github.rest.repos.getBranchRules({ ...inRepository(repository), branch, per_page: 100 }),
  );
  return Array.isArray(rules) && rules.some(({ type }) => type === "required_signatures");
}

/** Makes a commit again, from a tree that GitHub has. It signs only what names no author or committer. */
export async function signedCopy(
  { github, repository }: RepositoryAccess,
  { treeId, parents, message }: CommitInfo,
): Promise<{ id: string; whyUnsigned?: string }> {
  const { data } = await github.rest.git
    .createCommit({
      ...inRepository(repository),
      tree: treeId,
      parents,
      message,
    })
    .catch((error: unknown) => {
      if (statusOf(error) !== 409 || parents.length > 0) throw error;
      throw new RugError(
        "This branch takes only signed commits, and GitHub signs none in an empty repository. An admin can let the App bypass that rule.",
      );
    });
  const { verified, reason = "unsigned" } = data.verification ?? {};
  return { id: data.sha, whyUnsigned: verified ? undefined : reason };
}

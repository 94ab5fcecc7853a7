import type { GitHubClient } from "../../delivery/github/client.ts";
import { toRepository } from "../../delivery/github/repository.ts";
import type { ListedRepository } from "./selector.ts";

type Payload = Parameters<typeof toRepository>[0] & { topics?: string[]; language?: string | null };

function toListed(payload: Payload): ListedRepository {
  return { ...toRepository(payload), topics: payload.topics ?? [], language: payload.language ?? undefined };
}

export async function repositoriesOfInstallation(github: GitHubClient): Promise<ListedRepository[]> {
  const all = await github.paginate(github.rest.apps.listReposAccessibleToInstallation, { per_page: 100 });
  return all.map(toListed);
}

export async function repositoriesOfUser(
  github: GitHubClient,
): Promise<(ListedRepository & { mayWrite: boolean })[]> {
  const all = await github.paginate(github.rest.repos.listForAuthenticatedUser, { per_page: 100 });
  return all.map((payload) => ({ ...toListed(payload), mayWrite: payload.permissions?.push === true }));
}

import { type GitHubClient, unlessRefused } from "./client.ts";
import type { Installation } from "./installed.ts";
import { type Repository, toRepository } from "./repository.ts";

/** A repository as one user sees it. */
export interface SeenRepository extends Repository {
  description: string;
  /** False for an archived one, whatever their role. */
  mayWrite: boolean;
  pushedAt: string;
}

type Payload = Parameters<typeof toRepository>[0] & {
  description: string | null;
  archived: boolean;
  pushed_at: string | null;
  permissions?: { push: boolean };
};

const PAGE_SIZE = 100;
const PAGES_AT_ONCE = 8;

function toSeen(payload: Payload): SeenRepository {
  const { description, archived, permissions, pushed_at } = payload;
  const mayWrite = permissions?.push === true && !archived;
  return { ...toRepository(payload), description: description ?? "", mayWrite, pushedAt: pushed_at ?? "" };
}

/** By `owner/name`. Undefined when the user may not read it. */
export async function seenBy(user: GitHubClient, name: string): Promise<SeenRepository | undefined> {
  const [, owner, repo] = /^([\w-]+)\/(?!\.\.?$)([\w.-]+)$/.exec(name) ?? [];
  const found = owner && repo ? await unlessRefused(user.rest.repos.get({ owner, repo })) : undefined;
  return found && toSeen(found);
}

/** All of them: GitHub cannot search within an installation. */
export async function repositoriesOf(user: GitHubClient, within: Installation[]): Promise<SeenRepository[]> {
  return (await Promise.all(within.map(({ id }) => repositoriesIn(user, id)))).flat();
}

async function repositoriesIn(user: GitHubClient, installation_id: number): Promise<SeenRepository[]> {
  const read = async (page: number): Promise<{ total_count: number; repositories: Payload[] } | undefined> =>
    unlessRefused(
      user.rest.apps.listInstallationReposForAuthenticatedUser({
        installation_id,
        per_page: PAGE_SIZE,
        page,
      }),
    );
  const pages = [await read(1)];
  const last = Math.ceil((pages[0]?.total_count ?? 0) / PAGE_SIZE);
  while (pages.length < last) {
    const length = Math.min(PAGES_AT_ONCE, last - pages.length);
    pages.push(...(await Promise.all(Array.from({ length }, (_, index) => read(pages.length + 1 + index)))));
  }
  return pages.flatMap((page) => page?.repositories.map(toSeen) ?? []);
}

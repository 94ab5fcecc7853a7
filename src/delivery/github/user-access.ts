import { messageOf, RugError } from "../../engine/errors.ts";
import { createClient, statusOf, unlessRefused } from "./client.ts";
import type { GitHubHost } from "./host.ts";
import { identityOf } from "./identity.ts";
import { type RepositoryAccess, toRepository } from "./repository.ts";

/** Access through a user's token. `login` is absent for a token that is nobody's, such as a workflow's. */
export async function userAccess(
  host: GitHubHost,
  token: string,
  name: { owner: string; repo: string },
): Promise<{ access: RepositoryAccess; login?: string }> {
  const github = createClient(host, token);
  try {
    const [{ data }, account] = await Promise.all([
      github.rest.repos.get(name),
      unlessRefused(github.rest.users.getAuthenticated()),
    ]);
    const identity = identityOf(account, host);
    const access = {
      repository: toRepository(data),
      github,
      token,
      defaultsToken: async () => token,
      mayPostChecks: false,
      identity: async () => identity,
    };
    return { access, login: account?.login };
  } catch (cause) {
    const reasons: Record<number, string> = {
      401: "GitHub does not accept the token. It may have expired.",
      404: "It does not exist, or the token may not see it.",
    };
    const reason = reasons[statusOf(cause) ?? 0] ?? messageOf(cause);
    throw new RugError(`Cannot open ${name.owner}/${name.repo} on ${host.webUrl}. ${reason}`, undefined, {
      cause,
    });
  }
}

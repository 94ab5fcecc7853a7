import { HTTPException } from "hono/http-exception";
import { createClient, type GitHubClient, statusOf, unlessRefused } from "../../delivery/github/client.ts";
import type { GitHubHost } from "../../delivery/github/host.ts";
import { RugError } from "../../engine/errors.ts";
import type { Owner } from "../../registry/publisher.ts";
import { SIGNED_OUT, type Viewer } from "../../registry/registry.ts";

export interface SeenRepository {
  full_name: string;
  owner: Owner;
  private: boolean;
  permissions?: { push?: boolean };
}

const MOST_PAGES = 10;

/** Whoever sent a GitHub token to the API. It is used to ask GitHub about them, and is never kept. */
export class Caller {
  readonly github: GitHubClient;

  static from(host: GitHubHost, authorization: string | undefined): Caller | undefined {
    const token = /^(?:bearer|token) +(\S+)$/i.exec(authorization ?? "")?.[1];
    return token ? new Caller(host, token) : undefined;
  }

  static required(host: GitHubHost, authorization: string | undefined): Caller {
    const caller = Caller.from(host, authorization);
    if (caller) return caller;
    throw new HTTPException(401, { message: "Send a GitHub token, as `Authorization: Bearer TOKEN`." });
  }

  constructor(host: GitHubHost, token: string) {
    this.github = createClient(host, token);
    this.github.hook.error("request", (error) => {
      if (statusOf(error) !== 401) throw error;
      throw new HTTPException(401, { message: "GitHub does not accept the token. It may have expired." });
    });
  }

  /** Undefined for a token that is nobody's, such as a workflow's. */
  async account(): Promise<Owner | undefined> {
    const user = await unlessRefused(this.github.rest.users.getAuthenticated());
    return user && { id: Number(user.id), login: user.login };
  }

  /** An owner's private archives are for that owner, and for those who can read a private repository there. */
  async viewer(): Promise<Viewer> {
    const account = await this.account();
    if (!account) return SIGNED_OUT;
    const ownerIds = new Set([account.id]);
    for await (const { owner } of this.repositories("private")) ownerIds.add(owner.id);
    return { ownerIds: [...ownerIds] };
  }

  repository(name: string): Promise<SeenRepository | undefined> {
    const [, owner, repo] = /^(\w[\w.-]*)\/((?!\.+$)[\w.-]+)$/.exec(name) ?? [];
    if (!(owner && repo)) throw new RugError(`"${name}" does not name a repository. Write OWNER/REPO.`);
    return unlessRefused(this.github.rest.repos.get({ owner, repo }));
  }

  /** The thousand that were last pushed to, at most. */
  async *repositories(visibility: "all" | "private"): AsyncGenerator<SeenRepository> {
    for (let page = 1; page <= MOST_PAGES; page++) {
      const query = { visibility, sort: "pushed", per_page: 100, page } as const;
      const found = (await unlessRefused(this.github.rest.repos.listForAuthenticatedUser(query))) ?? [];
      yield* found;
      if (found.length < query.per_page) return;
    }
  }
}

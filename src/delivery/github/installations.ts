import { createAppAuth } from "@octokit/auth-app";
import { RugError } from "../../engine/errors.ts";
import type { Clock } from "../../store/clock.ts";
import type { Identity } from "../git/types.ts";
import { createClient, type GitHubClient, isRefusal, statusOf, unlessRefused } from "./client.ts";
import type { GitHubHost } from "./host.ts";
import { identityOf } from "./identity.ts";
import {
  DEFAULTS_REPOSITORY,
  fullName,
  type Repository,
  type RepositoryAccess,
  toRepository,
} from "./repository.ts";

export interface AppCredentials {
  appId: number;
  privateKey: string;
}

/** The installation no longer has the repository, so nothing can be done or said there. */
export class OutOfReachError extends RugError {}

interface Grant {
  token: string;
  usableUntil: number;
  /** As it was when the token was made. */
  repository?: Repository;
  /** GitHub has refused something since, perhaps because the repository has changed. */
  isInDoubt?: boolean;
}

/** A token is handed out only while it has this long to live, so that it outlasts a request. */
const TOKEN_MARGIN = 10 * 60_000;

/** How long we go on believing that an owner has no defaults. */
const NO_DEFAULTS_FOR = 10 * 60_000;

/** A pull request, its check run, labels and reviewers. */
const WRITES_OF_A_DELIVERY = 4;

const WHY_OUT_OF_REACH: Record<number, string> = {
  403: "The App's installation is suspended. An owner can unsuspend it in the account's settings.",
  404: "The App has been uninstalled. An owner can install it again.",
};
const NOT_IN_INSTALLATION = "It was deleted or transferred, or taken out of the App's installation.";

/** Turns the App's key into access to one repository at a time. */
export class Installations {
  private readonly tokens = new Map<string, Grant>();
  private botIdentity?: Identity;

  constructor(
    private readonly host: GitHubHost,
    private readonly credentials: AppCredentials,
    private readonly clock: Clock,
  ) {}

  /**
   * The access holds the repository under its present name. Work that `isBulk`, such as one repository of
   * a campaign, gives way to single requests, and does not start while it could not finish.
   */
  async accessTo(
    installationId: number,
    repository: Repository,
    { isBulk = false, writes = WRITES_OF_A_DELIVERY } = {},
  ): Promise<RepositoryAccess> {
    const caller = { account: `installation/${installationId}`, isBulk };
    if (isBulk) await this.host.throttle?.awaitRoom(caller, writes);
    let grant = await this.grantFor(installationId, repository, (known) => describes(known, repository));
    const freshToken = async (refused?: string): Promise<string> => {
      if (grant.token === refused || grant.usableUntil <= this.clock.now())
        grant = await this.grantFor(installationId, repository, ({ token }) => token !== refused);
      return grant.token;
    };
    const github = createClient(this.host, freshToken, caller);
    github.hook.error("request", (error) => {
      if (isRefusal(error)) grant.isInDoubt = true;
      throw error;
    });
    return {
      repository: grant.repository ?? repository,
      github,
      get token() {
        return grant.token;
      },
      freshToken,
      defaultsToken: (refused) => this.defaultsToken(installationId, refused),
      mayPostChecks: true,
      identity: () => this.identity(github),
    };
  }

  /** Speaks as the App itself, for a few minutes. */
  async appClient(): Promise<GitHubClient> {
    const { token } = await createAppAuth({ ...this.credentials })({ type: "app" });
    return createClient(this.host, token, { account: "app", isUnpaced: true });
  }

  get appId(): number {
    return this.credentials.appId;
  }

  /** Sees the names and settings of an installation's repositories, and none of their content. */
  async browser(installationId: number): Promise<GitHubClient> {
    const { data } = await (await this.appClient()).rest.apps.createInstallationAccessToken({
      installation_id: installationId,
      permissions: { metadata: "read" },
    });
    return createClient(this.host, data.token, { account: `installation/${installationId}` });
  }

  /** For when the repository with an owner's defaults may have appeared. */
  forgetDefaults(installationId: number): void {
    this.tokens.delete(`${installationId}/${DEFAULTS_REPOSITORY}`);
  }

  /** For when its repositories or its permissions have changed. */
  forget(installationId: number): void {
    for (const key of this.tokens.keys()) if (key.startsWith(`${installationId}/`)) this.tokens.delete(key);
  }

  private async grantFor(
    installationId: number,
    repository: Repository,
    willDo: (grant: Grant) => boolean,
  ): Promise<Grant> {
    const key = `${installationId}/${repository.id}`;
    this.forgetOldTokens();
    const known = this.tokens.get(key);
    if (known && willDo(known)) return known;
    this.tokens.delete(key);
    const grant = await this.mint(installationId, repository);
    this.tokens.set(key, grant);
    return grant;
  }

  private async defaultsToken(installationId: number, refused?: string): Promise<string | undefined> {
    const key = `${installationId}/${DEFAULTS_REPOSITORY}`;
    this.forgetOldTokens();
    if (refused && this.tokens.get(key)?.token === refused) this.tokens.delete(key);
    const grant = this.tokens.get(key) ?? (await this.mintForDefaults(installationId));
    this.tokens.set(key, grant);
    return grant.token || undefined;
  }

  private async mintForDefaults(installationId: number): Promise<Grant> {
    const data = await unlessRefused(
      (await this.appClient()).rest.apps.createInstallationAccessToken({
        installation_id: installationId,
        repositories: [DEFAULTS_REPOSITORY],
        permissions: { contents: "read" },
      }),
    );
    if (!data) return { token: "", usableUntil: this.clock.now() + NO_DEFAULTS_FOR };
    return { token: data.token, usableUntil: Date.parse(data.expires_at) - TOKEN_MARGIN };
  }

  private forgetOldTokens(): void {
    const now = this.clock.now();
    for (const [key, { usableUntil }] of this.tokens) {
      if (usableUntil <= now) this.tokens.delete(key);
    }
  }

  private async mint(installationId: number, repository: Repository): Promise<Grant> {
    const app = await this.appClient();
    const { data } = await app.rest.apps
      .createInstallationAccessToken({ installation_id: installationId, repository_ids: [repository.id] })
      .catch((cause: unknown) => {
        if (!isRefusal(cause)) throw cause;
        const why = WHY_OUT_OF_REACH[statusOf(cause) ?? 0] ?? NOT_IN_INSTALLATION;
        throw new OutOfReachError(`Rug cannot reach ${fullName(repository)}. ${why}`, undefined, { cause });
      });
    const present = data.repositories?.find(({ id, clone_url }) => id === repository.id && clone_url);
    return {
      token: data.token,
      usableUntil: Date.parse(data.expires_at) - TOKEN_MARGIN,
      repository: present && toRepository(present),
    };
  }

  private async identity(github: GitHubClient): Promise<Identity> {
    if (this.botIdentity) return this.botIdentity;
    const app = await unlessRefused((await this.appClient()).rest.apps.getAuthenticated());
    const bot = app
      ? await unlessRefused(github.rest.users.getByUsername({ username: `${app.slug}[bot]` }))
      : undefined;
    this.botIdentity = identityOf(bot, this.host);
    return this.botIdentity;
  }
}

/** When the two differ, either may be the older. A new token comes with the truth. */
function describes({ repository: known, isInDoubt }: Grant, given: Repository): boolean {
  const facts = ["cloneUrl", "defaultBranch", "isPrivate", "isArchived"] as const;
  return !isInDoubt && facts.every((fact) => !known || known[fact] === given[fact]);
}

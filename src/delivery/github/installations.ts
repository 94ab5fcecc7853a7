import { createAppAuth } from "@octokit/auth-app";
import type { Clock } from "../../store/clock.ts";
import type { Identity } from "../git/types.ts";
import { createClient, type GitHubClient, statusOf, unlessRefused } from "./client.ts";
import type { GitHubHost } from "./host.ts";
import { identityOf } from "./identity.ts";
import { DEFAULTS_REPOSITORY, type Repository, type RepositoryAccess } from "./repository.ts";

export interface AppCredentials {
  appId: number;
  privateKey: string;
}

interface Grant {
  token: string;
  usableUntil: number;
}

/** A token is handed out only while it has this long to live, so that it outlasts a job. */
const TOKEN_MARGIN = 10 * 60_000;

/** How long we go on believing that an owner has no defaults. */
const NO_DEFAULTS_FOR = 10 * 60_000;

/** Turns the App's key into access to one repository at a time. */
export class Installations {
  private readonly tokens = new Map<string, Grant>();
  private botIdentity?: Identity;

  constructor(
    private readonly host: GitHubHost,
    private readonly credentials: AppCredentials,
    private readonly clock: Clock,
  ) {}

  async accessTo(installationId: number, repository: Repository): Promise<RepositoryAccess> {
    const key = `${installationId}/${repository.id}`;
    this.forgetOldTokens();
    const grant = this.tokens.get(key) ?? (await this.mint(installationId, repository));
    this.tokens.set(key, grant);
    const { token } = grant;
    const github = createClient(this.host, token);
    github.hook.error("request", (error) => {
      if (statusOf(error) === 401) this.tokens.delete(key);
      throw error;
    });
    return {
      repository,
      github,
      token,
      defaultsToken: () => this.defaultsToken(installationId),
      mayPostChecks: true,
      identity: () => this.identity(github),
    };
  }

  /** For when the repository with an owner's defaults may have appeared. */
  forgetDefaults(installationId: number): void {
    this.tokens.delete(`${installationId}/${DEFAULTS_REPOSITORY}`);
  }

  private async defaultsToken(installationId: number): Promise<string | undefined> {
    const key = `${installationId}/${DEFAULTS_REPOSITORY}`;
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

  private async mint(installationId: number, { id }: Repository): Promise<Grant> {
    const app = await this.appClient();
    const { data } = await app.rest.apps.createInstallationAccessToken({
      installation_id: installationId,
      repository_ids: [id],
    });
    return {
      token: data.token,
      usableUntil: Date.parse(data.expires_at) - TOKEN_MARGIN,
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

  private async appClient(): Promise<GitHubClient> {
    const { token } = await createAppAuth({ ...this.credentials })({ type: "app" });
    return createClient(this.host, token);
  }
}

import { createHash } from "node:crypto";
import type { UserTokens } from "../../store/accounts.ts";
import type { Clock } from "../../store/clock.ts";
import { createClient } from "./client.ts";
import type { GitHubHost } from "./host.ts";

export interface OAuthClient {
  id: string;
  secret: string;
}

/** One attempt to sign in. `verifier` is PKCE's. */
export interface Authorization {
  redirectUri: string;
  state: string;
  verifier: string;
}

interface TokenReply {
  access_token?: string;
  expires_in?: number;
  refresh_token?: string;
  error?: string;
}

/** GitHub's web flow, for the user tokens of an App. */
export class OAuth {
  constructor(
    private readonly host: GitHubHost,
    private readonly client: OAuthClient,
    private readonly clock: Clock,
  ) {}

  authorizeUrl({ redirectUri, state, verifier }: Authorization): string {
    const query = new URLSearchParams({
      client_id: this.client.id,
      redirect_uri: redirectUri,
      state,
      code_challenge: createHash("sha256").update(verifier).digest("base64url"),
      code_challenge_method: "S256",
    });
    return `${this.host.webUrl}/login/oauth/authorize?${query}`;
  }

  /** Undefined when the code is wrong or has been used. */
  exchange(code: string, { redirectUri, verifier }: Authorization): Promise<UserTokens | undefined> {
    return this.#ask({ code, redirect_uri: redirectUri, code_verifier: verifier }, "bad_verification_code");
  }

  /** A refresh token works once. Undefined when it no longer does. */
  refresh(token: string): Promise<UserTokens | undefined> {
    return this.#ask({ grant_type: "refresh_token", refresh_token: token }, "bad_refresh_token");
  }

  async #ask(grant: Record<string, string>, refusal: string): Promise<UserTokens | undefined> {
    const response = await createClient(this.host).request(
      `POST ${this.host.webUrl}/login/oauth/access_token`,
      {
        headers: { accept: "application/json" },
        data: { client_id: this.client.id, client_secret: this.client.secret, ...grant },
      },
    );
    // GitHub answers 200 to a request that it refuses, too.
    const { access_token, expires_in, refresh_token, error }: TokenReply = response.data;
    if (error === refusal) return undefined;
    if (!access_token) {
      throw new Error(
        `GitHub gave no user token (${error}). Check GITHUB_CLIENT_ID and GITHUB_CLIENT_SECRET.`,
      );
    }
    const expiresAt = expires_in ? this.clock.now() + expires_in * 1000 : undefined;
    return { access: access_token, expiresAt, refresh: refresh_token };
  }
}

import { setTimeout } from "node:timers/promises";
import { createClient, statusOf } from "../delivery/github/client.ts";
import type { GitHubHost } from "../delivery/github/host.ts";
import { OAuth, type OAuthClient } from "../delivery/github/oauth.ts";
import type { Account, User, UserTokens } from "../store/accounts.ts";
import type { Clock } from "../store/clock.ts";
import type { NewJob } from "../store/job-queue.ts";
import type { Store } from "../store/store.ts";

export interface SignInRequest {
  /** What the person agrees to, as a sentence of plain text. Anyone can be sent a link, so they confirm it. */
  purpose: string;
  /** Who may use the link. By default, anyone who has it. */
  login?: string;
  /** In milliseconds. By default, a day. */
  lifetime?: number;
  /** The path of one of our pages, to which the browser goes afterwards. */
  returnTo?: string;
  /** Stored once they have confirmed, with `user`, a `User`, added to its payload. */
  job?: NewJob<object>;
}

interface UsersOptions {
  store: Pick<Store, "accounts" | "tickets">;
  clock: Clock;
  github: GitHubHost;
  client?: OAuthClient;
  publicUrl?: string;
}

export const SIGN_IN_REQUEST = "sign-in-request";

const LINK_LIFETIME = 24 * 3_600_000;
/** A token is handed out only while it has this long to live, so that it outlasts a job. */
const TOKEN_MARGIN = 10 * 60_000;
/** Longer than a request to GitHub may take. */
const RENEWAL_LOCK = 40_000;
const RENEWAL_POLL = 50;

/** The people who have signed in with GitHub, and the means to act as them. */
export class Users {
  /** Absent when the App's client id and secret are not set, and nobody can sign in. */
  readonly oauth?: OAuth;

  constructor(private readonly options: UsersOptions) {
    const { github, client, clock } = options;
    this.oauth = client && new OAuth(github, client, clock);
  }

  /** Undefined when they have to sign in first. */
  async tokenFor(who: { id: number } | { login: string }): Promise<string | undefined> {
    const account = await this.options.store.accounts.find(who);
    const token = account && (await this.#freshToken(account));
    if (!token || "id" in who) return token;
    // A login can pass to someone else, who must not get its former owner's token.
    const owner = await this.#ownerOf(token);
    return owner?.login.toLowerCase() === who.login.toLowerCase() ? token : undefined;
  }

  /** A link that works once. Undefined without RUG_PUBLIC_URL or the client's id and secret. */
  async signInUrl(request: SignInRequest): Promise<string | undefined> {
    const { publicUrl, store } = this.options;
    if (!(publicUrl && this.oauth)) return undefined;
    return `${publicUrl}/continue/${await store.tickets.issue(SIGN_IN_REQUEST, request, request.lifetime ?? LINK_LIFETIME)}`;
  }

  /** Keeps the tokens of someone who has just signed in. */
  async admit(tokens: UserTokens): Promise<User | undefined> {
    const user = await this.#ownerOf(tokens.access);
    if (user) await this.options.store.accounts.save(user, tokens);
    return user;
  }

  async #freshToken(account: Account): Promise<string | undefined> {
    const { accounts } = this.options.store;
    const { access, refresh, expiresAt = Number.POSITIVE_INFINITY } = account.tokens;
    if (expiresAt - TOKEN_MARGIN > this.options.clock.now()) return access;
    if (!(refresh && this.oauth)) return undefined;
    // A refresh token works once, so one caller renews it and the others wait for the result.
    if (!(await accounts.lock(account, RENEWAL_LOCK))) {
      await setTimeout(RENEWAL_POLL);
      return this.tokenFor(account.user);
    }
    const tokens = await this.oauth.refresh(refresh).catch(async (error: unknown) => {
      await accounts.unlock(account);
      throw error;
    });
    await (tokens ? accounts.save(account.user, tokens) : accounts.forget(account.user.id));
    return tokens?.access;
  }

  async #ownerOf(token: string): Promise<User | undefined> {
    try {
      const { data } = await createClient(this.options.github, token).rest.users.getAuthenticated();
      return { id: Number(data.id), login: data.login };
    } catch (error) {
      if (statusOf(error) === 401) return undefined;
      throw error;
    }
  }
}

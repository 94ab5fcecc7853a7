import type { Context, Hono } from "hono";
import type { GitHubClient } from "../delivery/github/client.ts";
import type { Viewer } from "../registry/registry.ts";
import type { User } from "../store/accounts.ts";

export interface Session {
  user: User;
  /** Every form carries it. */
  csrf: string;
}

/** Someone who has signed in. `github` can do only what both they and the App may. */
export interface Visitor extends Session {
  token: string;
  github: GitHubClient;
  /** Which private archives are theirs to see. */
  viewer(): Promise<Viewer>;
}

export interface WebEnv {
  Variables: {
    /** Where browsers reach us, without a final slash. */
    siteUrl: string;
    /** Both are unset until there is a GitHub App. */
    isRegistered?: boolean;
    canSignIn?: boolean;
    visitor?: Visitor;
  };
}

export type WebContext = Context<WebEnv>;
export type Pages = Hono<WebEnv>;

/** The path and query of the page that was asked for. */
export function currentPath({ req }: WebContext): string {
  const { pathname, search } = new URL(req.url);
  return pathname + search;
}

/** `path` if it is one of our own pages, and otherwise the catalog. */
export function localPath(path: string | undefined): string {
  const base = "http://local.invalid";
  const url = path?.startsWith("/") && URL.canParse(path, base) ? new URL(path, base) : undefined;
  // Resolving "/.//host" leaves a path that a browser would read as another site.
  return url?.origin === base && !url.pathname.startsWith("//") ? url.pathname + url.search : "/";
}

export function withQuery(path: string, query: Record<string, string | number | undefined>): string {
  const pairs = Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return pairs.length > 0 ? `${path}${path.includes("?") ? "&" : "?"}${new URLSearchParams(pairs)}` : path;
}

export function signInPath(returnTo: string): string {
  return withQuery("/sign-in", { return: returnTo });
}

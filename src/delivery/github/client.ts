import { Octokit } from "@octokit/rest";
import type { GitHubHost } from "./host.ts";

export type GitHubClient = Octokit;

const REQUEST_TIMEOUT = 30_000;

const ignore = (): void => undefined;

/**
 * A client that never repeats a request. Probot's own repeats POSTs, which doubles comments, and holds
 * writes a second apart. We repeat whole jobs instead, which look for their earlier work first.
 */
export function createClient(host: GitHubHost, token?: string): GitHubClient {
  return new Octokit({
    auth: token,
    baseUrl: host.apiUrl,
    userAgent: "rug",
    // Every failure is thrown to the caller; the default also prints it.
    log: { debug: ignore, info: ignore, warn: ignore, error: ignore },
    request: {
      fetch: (url: string, init: RequestInit) =>
        fetch(url, { ...init, signal: AbortSignal.timeout(REQUEST_TIMEOUT) }),
    },
  });
}

/** The HTTP status of a failed request; undefined for any other error. */
export function statusOf(error: unknown): number | undefined {
  return (error as { status?: number } | undefined)?.status;
}

/** Whether GitHub said no for good, as opposed to being down or asking us to slow down. */
export function isRefusal(error: unknown): boolean {
  const { response } = error as { response?: { status: number; headers: Record<string, string> } };
  if (!response || ![403, 404, 410, 422].includes(response.status)) return false;
  const { headers } = response;
  const isRateLimit = headers["retry-after"] || headers["x-ratelimit-remaining"] === "0";
  // A secondary limit can come with neither header, and then only GitHub's words tell.
  return !isRateLimit && !/rate limit/i.test((error as Error).message);
}

/** For a look-up that we can do without. */
export async function unlessRefused<Data>(request: Promise<{ data: Data }>): Promise<Data | undefined> {
  try {
    return (await request).data;
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

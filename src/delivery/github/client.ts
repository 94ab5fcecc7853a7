import { createHash } from "node:crypto";
import { Octokit } from "@octokit/rest";
import { messageOf } from "../../engine/errors.ts";
import { DEFAULT_LIMITS } from "../../engine/limits.ts";
import { systemClock } from "../../store/clock.ts";
import { stateInMemory } from "../../store/github-state.ts";
import type { TokenSource } from "../git/types.ts";
import type { GitHubHost } from "./host.ts";
import { type Answer, isRateLimit, RateLimitError } from "./rate-limit.ts";
import { type Caller, Throttle } from "./throttle.ts";

export type GitHubClient = Octokit;

export interface ClientOptions extends Partial<Caller> {
  /** Its writes create no content, as the App's own do not. */
  isUnpaced?: boolean;
}

const REQUEST_TIMEOUT = 30_000;
const MOST_SENDS = 3;
/** A command has no queue to go back to. */
const COMMAND_PATIENCE = 65_000;

const ignore = (): void => undefined;

/**
 * A client that repeats a write only when GitHub has turned it away unread: for a rate limit, or for a
 * token that has ended. Probot's own repeats POSTs after a 5xx, which doubles comments. We repeat whole
 * jobs instead, which look for their earlier work first. A read that fails is sent once more.
 */
export function createClient(
  host: GitHubHost,
  token?: string | TokenSource,
  { account = accountOf(token), isBulk, isUnpaced = !token }: ClientOptions = {},
): GitHubClient {
  const github = plainClient(host);
  const throttle = host.throttle ?? throttleOfOwn();
  const tokenFor: TokenSource = typeof token === "function" ? token : () => token;
  github.hook.wrap("request", async (send, request) => {
    // Searches have an allowance of their own.
    const caller = { account: request.url.includes("/search/") ? `${account}/search` : account, isBulk };
    const isWrite = !(isUnpaced || request.method === "GET" || request.method === "HEAD");
    let refused: string | undefined;
    for (let sends = 1; ; sends += 1) {
      await throttle.admit(caller, isWrite);
      const credential = await tokenFor(refused);
      if (credential) request.headers.authorization = `Bearer ${credential}`;
      try {
        const response = await send(request);
        await throttle.observe(caller, response);
        return response;
      } catch (error) {
        const answer = answerIn(error);
        if (answer && isRateLimit(answer)) {
          const until = await throttle.hold(caller, answer);
          if (sends >= MOST_SENDS) throw new RateLimitError(until);
        } else if (answer?.status === 401 && credential && typeof token === "function" && !refused)
          refused = credential;
        else if (isWrite || sends > 1 || !mayPassAtOnce(error)) throw error;
      }
    }
  });
  return github;
}

/** Octokit gives a lost connection the status 500 too. */
function mayPassAtOnce(error: unknown): boolean {
  return (statusOf(error) ?? 0) >= 500 && !answerIn(error)?.headers["retry-after"];
}

function plainClient(host: GitHubHost): GitHubClient {
  return new Octokit({
    baseUrl: host.apiUrl,
    userAgent: "rug",
    // Every failure is thrown to the caller; the default also prints it.
    log: { debug: ignore, info: ignore, warn: ignore, error: ignore },
    request: { fetch: fetchWhole },
  });
}

/** Octokit passes a body that breaks off as an empty one, and a job would then not see its earlier reply. */
async function fetchWhole(url: string, init: RequestInit): Promise<Response> {
  const response = await fetch(url, { ...init, signal: AbortSignal.timeout(REQUEST_TIMEOUT) });
  await response.clone().arrayBuffer();
  return response;
}

/** We hold one token for each user at a time, so it can stand for them. */
function accountOf(token: string | TokenSource | undefined): string {
  return token ? `token/${createHash("sha256").update(String(token)).digest("hex")}` : "anonymous";
}

function throttleOfOwn(): Throttle {
  const state = stateInMemory();
  return new Throttle({ state, clock: systemClock, limits: DEFAULT_LIMITS, patience: COMMAND_PATIENCE });
}

function answerIn(error: unknown): Answer | undefined {
  const response = (error as { response?: Answer } | undefined)?.response;
  return response && { status: response.status, headers: response.headers, message: messageOf(error) };
}

/** The HTTP status of a failed request; undefined for any other error. */
export function statusOf(error: unknown): number | undefined {
  return (error as { status?: number } | undefined)?.status;
}

/** Whether GitHub said no for good, as opposed to being down or asking us to slow down. */
export function isRefusal(error: unknown): boolean {
  return [403, 404, 410, 422, 451].includes(answerIn(error)?.status ?? 0);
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

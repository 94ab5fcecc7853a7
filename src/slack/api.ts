import type { webApi } from "@slack/bolt";
import type { Services } from "../app/services.ts";
import { messageOf, RugError } from "../engine/errors.ts";
import { TryAgainAt } from "../store/job-queue.ts";
import { bolt, boltLogger } from "./bolt.ts";

/** Slack said no, and would say so again. */
export class SlackRefusal extends RugError {
  constructor(
    method: string,
    /** Such as `channel_not_found`. */
    readonly code: string,
  ) {
    super(`Slack refused ${method}: ${code}.`);
  }
}

/** For a call that is of no use later than Slack's 3 seconds. */
export const AT_ONCE = 2_000;
const TIMEOUT = 15_000;

/** Slack's own faults, and those of a token, which the operator can replace while messages wait. */
const PASSING =
  /^(fatal_error|internal_error|service_unavailable|request_timeout|ratelimited|invalid_auth|token_\w+)$/;

/** How a proxy or another server at SLACK_API_URL says that it lacks a method. */
const NO_SUCH_METHOD = [404, 405, 501];

/** One attempt: the queue does the waiting. Under a rate limit, which all processes share, it throws `TryAgainAt`. */
export async function callSlack<Result = unknown>(
  { settings, store, clock, log }: Services,
  method: string,
  input: Record<string, unknown>,
  timeout = TIMEOUT,
): Promise<Result> {
  if (!settings.slack) throw new Error("Set SLACK_BOT_TOKEN and SLACK_SIGNING_SECRET in every process");
  const limit = `slack/${method}`;
  const pausedUntil = await store.rateLimits.endOf(limit);
  if (pausedUntil) throw new TryAgainAt(pausedUntil);
  const { WebClient, ErrorCode } = bolt().webApi;
  const client = new WebClient(settings.slack.botToken, {
    slackApiUrl: settings.slack.apiUrl,
    logger: boltLogger(log),
    timeout,
    retryConfig: { retries: 0 },
    rejectRateLimitedCalls: true,
  });
  try {
    return (await client.apiCall(method, input)) as Result;
  } catch (caught) {
    const error = caught as webApi.WebAPICallError;
    if (error.code === ErrorCode.RateLimitedError) {
      await store.rateLimits.take(limit, 0, error.retryAfter * 1000);
      throw new TryAgainAt(clock.now() + error.retryAfter * 1000);
    }
    if (error.code === ErrorCode.PlatformError && !PASSING.test(error.data.error)) {
      throw new SlackRefusal(method, error.data.error);
    }
    if (error.code === ErrorCode.HTTPError && NO_SUCH_METHOD.includes(error.statusCode)) {
      throw new SlackRefusal(method, "unknown_method");
    }
    // Without a cause, which would carry the request and its token into the log.
    throw new Error(`Slack's ${method} failed: ${messageOf(error)}`);
  }
}

/** For `catch`: turns these refusals into undefined. */
export function unless(...codes: string[]): (error: unknown) => undefined {
  return (error) => {
    if (!(error instanceof SlackRefusal && codes.includes(error.code))) throw error;
  };
}

/** For a call that we can do without, since a workspace may withhold its scope. A refusal gives no fields. */
export async function askSlack<Result>(
  services: Services,
  method: string,
  input: Record<string, unknown>,
): Promise<Partial<Result>> {
  try {
    return await callSlack(services, method, input);
  } catch (err) {
    if (!(err instanceof SlackRefusal)) throw err;
    services.log.warn({ err }, "Going on without an answer from Slack");
    return {};
  }
}

/** Reads the list under `field`, page by page, until an item fits. One that Slack withholds counts as empty. */
export async function findInSlack<Item>(
  services: Services,
  method: string,
  input: Record<string, unknown>,
  field: string,
  fits: (item: Item) => boolean,
): Promise<Item | undefined> {
  let cursor: string | undefined;
  do {
    type Page = Record<string, Item[]> & webApi.WebAPICallResult;
    const page: Partial<Page> = await askSlack<Page>(services, method, { ...input, limit: 999, cursor });
    const found = page[field]?.find(fits);
    if (found) return found;
    cursor = page.response_metadata?.next_cursor;
  } while (cursor);
  return undefined;
}

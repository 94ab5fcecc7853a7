import { once } from "node:events";
import { STATUS_CODES } from "node:http";
import { messageOf, RugError } from "../../../engine/errors.ts";
import { settingFor } from "../../../engine/limits.ts";
import type { FunctionResponse } from "../call.ts";
import type { FunctionContext, RugFunction } from "../rug-function.ts";
import { GitHubTokenSlot } from "./github-token.ts";
import { checkedAddresses, isVouchedFor } from "./guard.ts";
import { redirected } from "./redirect.ts";
import { type HttpRequest, readRequest } from "./request.ts";
import { readText, send } from "./send.ts";

const SUCCESS_CODES = [200, 201, 202, 203, 204, 205, 206, 207, 300, 301, 302, 303, 307];
const MOST_REDIRECTS = 5;

export const http: RugFunction = {
  name: "http",
  extension: "com.atomist.rug:rug-function-http",
  isRepeatable: ({ method = "get" }) => ["get", "head", "put", "delete"].includes(method.toLowerCase()),

  async run(context) {
    const { secrets } = context;
    const slot = new GitHubTokenSlot(context);
    const { request, follows } = readRequest(await secrets.fill((kind) => slot.placeholderFor(kind)));
    secrets.checkDestination(request.url);
    if (secrets.hasFilled && request.url.protocol !== "https:" && !isVouchedFor(request.url, context)) {
      throw new RugError("A secret is not sent unencrypted. Start the url with https://.");
    }
    return withinDeadline(await slot.fill(request), follows, context);
  },
};

async function withinDeadline(
  request: HttpRequest,
  follows: boolean,
  context: FunctionContext,
): Promise<FunctionResponse> {
  const { httpSeconds } = context.options.limits;
  const signal = AbortSignal.timeout(Math.ceil(httpSeconds * 1000));
  // A look-up cannot be aborted, so it is raced.
  const late = once(signal, "abort").then(() => Promise.reject(signal.reason));
  try {
    return await Promise.race([exchange(request, follows, context, signal), late]);
  } catch (error) {
    if (error instanceof RugError) throw error;
    if (signal.aborted) {
      throw new RugError(
        `The reply took more than ${httpSeconds} s, the limit in ${settingFor("httpSeconds")}.`,
      );
    }
    const cause = (error as NodeJS.ErrnoException).code ?? messageOf(error);
    throw new RugError(`The request to ${labelOf(request.url, context)} broke off (${cause}).`);
  }
}

async function exchange(
  first: HttpRequest,
  follows: boolean,
  context: FunctionContext,
  signal: AbortSignal,
): Promise<FunctionResponse> {
  let request = first;
  for (let hop = 0; hop <= MOST_REDIRECTS; hop += 1) {
    const label = labelOf(request.url, context);
    const addresses = await checkedAddresses(request.url, label, context);
    signal.throwIfAborted();
    const response = await send(request, addresses, signal);
    const code = response.statusCode as number;
    const next = follows && redirected(request, code, response.headers.location, context.secrets.mask);
    const body = await readText(response, context.options.limits.httpMegabytes);
    if (!next) {
      const status = SUCCESS_CODES.includes(code) ? "success" : "failure";
      return { status, code, body, msg: `${label} answered ${code} ${STATUS_CODES[code] ?? ""}`.trim() };
    }
    request = next;
  }
  throw new RugError(`It was redirected more than ${MOST_REDIRECTS} times. Use the final URL.`);
}

/** The host of a URL with a secret in it may be a piece of that secret, which no mask would know. */
function labelOf(url: URL, { call: { instruction } }: FunctionContext): string {
  const hasSecret = instruction.secrets?.some(({ parameter }) => parameter === "url");
  return hasSecret ? "The url's host" : url.host;
}

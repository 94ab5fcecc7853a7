import { RugError } from "../../../engine/errors.ts";
import type { Mask } from "../../secrets/mask.ts";
import type { HttpRequest } from "./request.ts";

const REDIRECT_CODES = [301, 302, 303, 307, 308];
/** Any other header may be a credential. */
const HARMLESS_HEADERS = ["accept", "accept-language", "user-agent"];

/** The request that a reply points to, if it is to be followed. A body is never sent twice. */
export function redirected(
  { url: from, method, headers }: HttpRequest,
  code: number,
  location: string | undefined,
  mask: Mask,
): HttpRequest | undefined {
  const isRead = method === "GET" || method === "HEAD";
  if (location === undefined || !(isRead ? REDIRECT_CODES.includes(code) : code === 303)) return undefined;
  const url = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (!(url && /^https?:$/.test(url.protocol)) || url.username || url.password) {
    throw new RugError("It was redirected to something other than a plain http or https URL.");
  }
  const next = { url, method: isRead ? method : "GET", headers };
  if (url.origin === from.origin) return next;
  if (mask.isIn(location)) throw new RugError("It was redirected to another host with a secret in the URL.");
  const kept = Object.entries(headers).filter(
    ([name, value]) => HARMLESS_HEADERS.includes(name) && !mask.isIn(value),
  );
  return { ...next, headers: Object.fromEntries(kept) };
}

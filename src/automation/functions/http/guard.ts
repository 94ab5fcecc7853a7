// Decides where `http` may connect.
import { lookup } from "node:dns/promises";
import { isIP } from "node:net";
import ipaddr from "ipaddr.js";
import type { GitHubHost } from "../../../delivery/github/host.ts";
import { isAmongHosts } from "../../../delivery/host-patterns.ts";
import { RugError } from "../../../engine/errors.ts";
import type { FunctionContext } from "../rug-function.ts";

const GLOBAL_IPV6 = ipaddr.parseCIDR("2000::/3");
/** Azure serves its machines' configuration from an address that looks public. */
const AZURE_HOST = "168.63.129.16";

/** IPv6 forms that carry an IPv4 address (mapped, NAT64, 6to4, Teredo) are not public, whatever they carry. */
export function isPublicAddress(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.parse(text);
  if (address.range() !== "unicast") return false;
  return address.kind() === "ipv4" ? address.toString() !== AZURE_HOST : address.match(GLOBAL_IPV6);
}

/** The path below GitHub's API, or undefined for a URL outside it. */
export function apiPathOf(url: URL, { apiUrl }: GitHubHost): string | undefined {
  const address = url.origin + url.pathname;
  const root = new URL(`${apiUrl}/`).href;
  return address.startsWith(root) ? address.slice(root.length - 1) : undefined;
}

/** Whether the operator vouches for this place, whatever its address. */
export function isVouchedFor(url: URL, { options }: FunctionContext): boolean {
  return isAmongHosts(url, options.settings.privateHosts) || apiPathOf(url, options.github) !== undefined;
}

/** The addresses to connect to, so that no second look-up can give another. `label` names the host. */
export async function checkedAddresses(url: URL, label: string, context: FunctionContext): Promise<string[]> {
  const { settings, resolve = systemResolver } = context.options;
  const mayBePrivate = isVouchedFor(url, context);
  if (!(mayBePrivate || isAmongHosts(url, [...settings.hosts, ...context.call.allowedHosts]))) {
    throw new RugError(
      `${label} is not an allowed host. Add it to http.hosts in .github/rug.yml, or to the server's RUG_HTTP_HOSTS.`,
    );
  }
  const hostname = url.hostname.replace(/^\[|\]$/g, "");
  const addresses = isIP(hostname) ? [hostname] : await resolve(hostname);
  if (addresses.length === 0) throw new RugError(`${label} has no address. Check its spelling.`);
  if (mayBePrivate || addresses.every(isPublicAddress)) return addresses;
  throw new RugError(
    `${label} has a private or reserved address. Only the server's RUG_HTTP_PRIVATE_HOSTS can allow it.`,
  );
}

async function systemResolver(hostname: string): Promise<string[]> {
  return (await lookup(hostname, { all: true })).map(({ address }) => address);
}

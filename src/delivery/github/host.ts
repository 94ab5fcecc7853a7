import { RugError } from "../../engine/errors.ts";
import type { Throttle } from "./throttle.ts";

/** github.com, or an Enterprise Server. Neither URL ends in a slash. */
export interface GitHubHost {
  webUrl: string;
  apiUrl: string;
  /** Shared by every client of this host. Without it, each client keeps count alone. */
  throttle?: Throttle;
}

export function readGitHubHost(environment: Record<string, string | undefined>): GitHubHost {
  const host = environment.GHE_HOST?.trim();
  if (!host || host === "github.com")
    return { webUrl: "https://github.com", apiUrl: "https://api.github.com" };
  const protocol = environment.GHE_PROTOCOL?.trim() || "https";
  if (!/^https?$/.test(protocol))
    throw new RugError(`GHE_PROTOCOL is "${protocol}". Set it to https or http.`);
  const webUrl = `${protocol}://${host}`;
  if (host.includes("/") || !URL.canParse(webUrl)) {
    throw new RugError(`GHE_HOST is "${host}". Set it to a host name alone, such as github.example.com.`);
  }
  return { webUrl, apiUrl: `${webUrl}/api/v3` };
}

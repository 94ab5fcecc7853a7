import { accounts } from "./accounts.ts";
import { apps } from "./apps.ts";
import { checks } from "./checks.ts";
import { codeChanges } from "./code-changes.ts";
import { handlers } from "./handlers.ts";
import { issueChanges } from "./issue-changes.ts";
import { issues } from "./issues.ts";
import { pullSettings } from "./pull-settings.ts";
import { pulls } from "./pulls.ts";
import { repos } from "./repos.ts";
import { signing } from "./signing.ts";
import { users } from "./users.ts";

/**
 * Each route is keyed by its operation's id in @octokit/openapi, which gives its method, path and schemas.
 * It has `needs` (see `authorize`), `status` unless that is 200, and `handle`. An array is paged, and with
 * `list`, comes under that name beside `total_count`.
 */
export const ROUTES = {
  ...accounts,
  ...apps,
  ...checks,
  ...codeChanges,
  ...issueChanges,
  ...handlers,
  ...issues,
  ...pulls,
  ...pullSettings,
  ...repos,
  ...signing,
  ...users,
};

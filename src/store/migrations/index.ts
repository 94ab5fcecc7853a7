import type { Migration } from "kysely";
import * as jobs from "./001-jobs.ts";
import * as runs from "./002-runs.ts";
import * as testReports from "./003-test-reports.ts";
import * as archives from "./004-archives.ts";
import * as web from "./005-web.ts";
import * as plans from "./006-plans.ts";
import * as secrets from "./007-secrets.ts";
import * as operations from "./008-operations.ts";
import * as githubState from "./009-github-state.ts";
import * as pullRequests from "./010-pull-requests.ts";
import * as campaigns from "./011-campaigns.ts";
import * as slack from "./012-slack.ts";

/** Run in the order of their names. One that has been released is never edited: add another. */
export const MIGRATIONS: Record<string, Migration> = {
  "001-jobs": jobs,
  "002-runs": runs,
  "003-test-reports": testReports,
  "004-archives": archives,
  "005-web": web,
  "006-plans": plans,
  "007-secrets": secrets,
  "008-operations": operations,
  "009-github-state": githubState,
  "010-pull-requests": pullRequests,
  "011-campaigns": campaigns,
  "012-slack": slack,
};

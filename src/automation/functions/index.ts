import { BRANCH_FUNCTIONS } from "./github/branches.ts";
import { ISSUE_FUNCTIONS } from "./github/issues.ts";
import { LABEL_FUNCTIONS } from "./github/labels.ts";
import { PULL_REQUEST_FUNCTIONS } from "./github/pull-requests.ts";
import { REACTION_FUNCTIONS } from "./github/reactions.ts";
import { SEARCH_FUNCTIONS } from "./github/search.ts";
import { TAG_FUNCTIONS } from "./github/tags.ts";
import { WEBHOOK_FUNCTIONS } from "./github/webhooks.ts";
import { http } from "./http/index.ts";
import type { RugFunction } from "./rug-function.ts";

const success: RugFunction = {
  name: "success",
  isRepeatable: () => true,
  run: async () => ({ status: "success" }),
};

export const BUILT_IN_FUNCTIONS: readonly RugFunction[] = [
  success,
  http,
  ...BRANCH_FUNCTIONS,
  ...ISSUE_FUNCTIONS,
  ...LABEL_FUNCTIONS,
  ...PULL_REQUEST_FUNCTIONS,
  ...REACTION_FUNCTIONS,
  ...SEARCH_FUNCTIONS,
  ...TAG_FUNCTIONS,
  ...WEBHOOK_FUNCTIONS,
];

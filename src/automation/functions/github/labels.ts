import type { RugFunction } from "../rug-function.ts";
import { githubFunction } from "./define.ts";
import { label, number } from "./parameters.ts";

/** `wants` says whether the issue is to have the label, given whether it has it now. */
function labelFunction(name: string, wants: (has: boolean) => boolean): RugFunction {
  return githubFunction({
    name,
    parameters: { issue: number, label },
    isRepeatable: wants(true) === wants(false),
    async run(parameters, { github, repo }) {
      const { issues } = github.rest;
      const place = { ...repo, issue_number: parameters.issue };
      const labels = await github.paginate(issues.listLabelsOnIssue, { ...place, per_page: 100 });
      const present = labels.find((known) => known.name.toLowerCase() === parameters.label.toLowerCase());
      if (wants(Boolean(present)) === Boolean(present)) return labels;
      const { data } = await (present
        ? issues.removeLabel({ ...place, name: present.name })
        : issues.addLabels({ ...place, labels: [parameters.label] }));
      return data;
    },
  });
}

export const LABEL_FUNCTIONS = [
  labelFunction("add-label-github-issue", () => true),
  labelFunction("remove-label-github-issue", () => false),
  labelFunction("toggle-issue-label", (has) => !has),
];

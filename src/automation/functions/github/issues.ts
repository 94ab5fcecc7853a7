import { RugError } from "../../../engine/errors.ts";
import type { RugFunction } from "../rug-function.ts";
import { githubFunction } from "./define.ts";
import { createOnce, NEWEST_FIRST } from "./once.ts";
import { login, number, optionalText, text } from "./parameters.ts";

function setState(name: string, state: "open" | "closed"): RugFunction {
  return githubFunction({
    name,
    parameters: { issue: number },
    run: async ({ issue }, { github, repo }) =>
      (await github.rest.issues.update({ ...repo, issue_number: issue, state })).data,
  });
}

export const ISSUE_FUNCTIONS = [
  setState("close-github-issue", "closed"),
  setState("reopen-github-issue", "open"),

  githubFunction({
    name: "create-github-issue",
    parameters: { title: text, body: optionalText },
    run({ title, body }, context) {
      const { github, repo } = context;
      const { issues } = github.rest;
      return createOnce(context, {
        text: body,
        earlier: issues.listForRepo({ ...repo, state: "all", ...NEWEST_FIRST }).then(({ data }) => data),
        create: (marked) => issues.create({ ...repo, title, body: marked }),
      });
    },
  }),

  githubFunction({
    name: "comment-github-issue",
    parameters: { issue: number, comment: text },
    run({ issue, comment }, context) {
      const { github, repo } = context;
      const place = { ...repo, issue_number: issue };
      return createOnce(context, {
        text: comment,
        earlier: github.paginate(github.rest.issues.listComments, { ...place, per_page: 100 }),
        create: (body) => github.rest.issues.createComment({ ...place, body }),
      });
    },
  }),

  githubFunction({
    name: "assign-github-issue",
    parameters: { issue: number, assignee: login },
    async run({ issue, assignee }, { github, repo }) {
      const { data } = await github.rest.issues.addAssignees({
        ...repo,
        issue_number: issue,
        assignees: [assignee],
      });
      // GitHub passes over someone who cannot be assigned, and reports success.
      if (data.assignees?.some((user) => user.login.toLowerCase() === assignee.toLowerCase())) return data;
      throw new RugError(`GitHub did not assign ${assignee}. Check that they have access to the repository.`);
    },
  }),

  githubFunction({
    name: "unassign-github-issue",
    parameters: { issue: number, assignee: login },
    run: async ({ issue, assignee }, { github, repo }) =>
      (await github.rest.issues.removeAssignees({ ...repo, issue_number: issue, assignees: [assignee] }))
        .data,
  }),
];

import { githubFunction } from "./define.ts";
import { createOnce, NEWEST_FIRST } from "./once.ts";
import { filePath, number, oneOf, optionalText, refName, sha, text } from "./parameters.ts";

export const PULL_REQUEST_FUNCTIONS = [
  githubFunction({
    name: "raise-github-pull-request",
    parameters: { title: text, base: refName, head: text, body: optionalText },
    run({ title, base, head, body }, context) {
      const { github, repo } = context;
      const { pulls } = github.rest;
      const from = head.includes(":") ? head : `${repo.owner}:${head}`;
      return createOnce<{ body: string | null }>(context, {
        text: body,
        earlier: pulls
          .list({ ...repo, head: from, base, state: "all", ...NEWEST_FIRST })
          .then(({ data }) => data),
        create: (marked) => pulls.create({ ...repo, title, base, head, body: marked }),
      });
    },
  }),

  githubFunction({
    name: "merge-github-pull-request",
    parameters: { issue: number, mergeMethod: oneOf("merge", "squash", "rebase").default("merge") },
    async run({ issue, mergeMethod }, { github, repo }) {
      const place = { ...repo, pull_number: issue };
      const { data: pull } = await github.rest.pulls.get(place);
      if (pull.merged) return { merged: true, sha: pull.merge_commit_sha, message: "It was merged before." };
      return (await github.rest.pulls.merge({ ...place, merge_method: mergeMethod })).data;
    },
  }),

  githubFunction({
    name: "create-review-comment",
    parameters: { pullrequest: number, body: text, sha, path: filePath, position: number },
    run({ pullrequest, body, sha: commit_id, path, position }, context) {
      const { github, repo } = context;
      const { pulls } = github.rest;
      const place = { ...repo, pull_number: pullrequest };
      return createOnce(context, {
        text: body,
        earlier: github.paginate(pulls.listReviewComments, { ...place, per_page: 100 }),
        create: (marked) => pulls.createReviewComment({ ...place, commit_id, path, position, body: marked }),
      });
    },
  }),
];

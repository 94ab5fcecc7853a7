// GitHub keeps one reaction of a kind per person, so these need no marker.
import { githubFunction } from "./define.ts";
import { number, oneOf } from "./parameters.ts";

const reaction = oneOf("+1", "-1", "laugh", "confused", "heart", "hooray", "rocket", "eyes");

export const REACTION_FUNCTIONS = [
  githubFunction({
    name: "react-github-issue",
    parameters: { reaction, issue: number },
    run: async ({ reaction: content, issue }, { github, repo }) =>
      (await github.rest.reactions.createForIssue({ ...repo, issue_number: issue, content })).data,
  }),
  githubFunction({
    name: "react-github-pull-request",
    parameters: { reaction, pullRequest: number },
    run: async ({ reaction: content, pullRequest }, { github, repo }) =>
      (await github.rest.reactions.createForIssue({ ...repo, issue_number: pullRequest, content })).data,
  }),
  githubFunction({
    name: "react-github-issue-comment",
    parameters: { reaction, comment: number },
    run: async ({ reaction: content, comment }, { github, repo }) =>
      (await github.rest.reactions.createForIssueComment({ ...repo, comment_id: comment, content })).data,
  }),
  githubFunction({
    name: "react-github-commit-comment",
    parameters: { reaction, comment: number },
    run: async ({ reaction: content, comment }, { github, repo }) =>
      (await github.rest.reactions.createForCommitComment({ ...repo, comment_id: comment, content })).data,
  }),
  githubFunction({
    name: "react-github-pull-request-review-comment",
    parameters: { reaction, commentId: number },
    run: async ({ reaction: content, commentId: comment_id }, { github, repo }) =>
      (await github.rest.reactions.createForPullRequestReviewComment({ ...repo, comment_id, content })).data,
  }),
];

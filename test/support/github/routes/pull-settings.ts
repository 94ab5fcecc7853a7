import { found, invalid } from "../api-error.ts";

export const pullSettings = {
  "issues/add-labels": {
    needs: "issues:write",
    handle({ repository, params, body }) {
      const issue = found(repository.issue(params.issue_number));
      const names = new Set([...(issue.labels ?? []).map(({ name }) => name), ...body.labels]);
      issue.labels = [...names].map((name) => ({ name }));
      return issue.labels;
    },
  },

  "pulls/request-reviewers": {
    needs: "pull_requests:write",
    status: 201,
    handle({ github, repository, params, body: { reviewers = [], team_reviewers = [] } }) {
      const pull = found(repository.issue(params.pull_number));
      if (reviewers.includes(pull.user.login))
        throw invalid("Review cannot be requested from pull request author.");
      if (!reviewers.every((login) => repository.collaborators.has(login)))
        throw invalid("Reviews may only be requested from collaborators.");
      pull.requested_reviewers = reviewers.map((login) => github.user(login));
      pull.requested_teams = team_reviewers.map((slug) => ({ slug }));
      return { number: pull.number };
    },
  },
};

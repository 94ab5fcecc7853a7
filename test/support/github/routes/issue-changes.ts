import { found, limitLength } from "../api-error.ts";

function issueJson(github, repository, { comments: _, head, base, isFromFork, ...issue }) {
  const repository_url = `${github.url}/api/v3/repos/${repository.fullName}`;
  return { ...issue, repository_url, assignee: issue.assignees?.[0] };
}

/** A route that changes the issue that it names, and answers with it. */
function changing(change, status) {
  return {
    needs: "issues:write",
    status,
    handle(call) {
      const issue = found(call.repository.issue(call.params.issue_number));
      return issueJson(call.github, call.repository, Object.assign(issue, change(issue, call)));
    },
  };
}

function reacting(permission, find) {
  return {
    needs: `${permission}:write`,
    status: 201,
    handle({ repository, params, body: { content } }) {
      const subject = found(find(repository, params));
      subject.reacted = [...new Set([...(subject.reacted ?? []), content])];
      return { content };
    },
  };
}

const withId = (comments, id) => comments.find((comment) => comment.id === Number(id));

/** The qualifiers that we send. GitHub knows many more. */
function matches(issue, term, login) {
  const [key, value] = term.replace("@me", login).split(":");
  const isAssigned = issue.assignees?.some((user) => user.login === value);
  if (key === "is") return [issue.state, issue.head ? "pr" : "issue"].includes(value);
  if (key === "assignee") return isAssigned;
  if (key === "involves") return isAssigned || issue.user.login === value;
  return ["repo", "updated"].includes(key) || issue.title?.includes(term);
}

export const issueChanges = {
  "issues/create": {
    needs: "issues:write",
    status: 201,
    handle({ github, repository, body, login }) {
      limitLength("title", body.title, 256);
      return issueJson(github, repository, repository.openIssue(body, login));
    },
  },

  "issues/list-for-repo": {
    needs: "issues:read",
    handle: ({ github, repository, query: { state = "open" } }) =>
      repository.issues
        .filter((issue) => state === "all" || issue.state === state)
        .map((issue) => issueJson(github, repository, issue))
        .reverse(),
  },

  "issues/update": changing((_, { body }) => body),

  "issues/add-assignees": changing(({ assignees = [] }, { github, repository, body }) => {
    const logins = [...assignees.map(({ login }) => login), ...body.assignees];
    const able = logins.filter((login) => repository.collaborators.has(login));
    return { assignees: [...new Set(able)].map((login) => github.user(login)) };
  }, 201),

  "issues/remove-assignees": changing(({ assignees = [] }, { body }) => ({
    assignees: assignees.filter(({ login }) => !body.assignees.includes(login)),
  })),

  "issues/list-labels-on-issue": {
    needs: "issues:read",
    handle: ({ repository, params }) => found(repository.issue(params.issue_number)).labels ?? [],
  },

  "issues/remove-label": {
    needs: "issues:write",
    handle({ repository, params }) {
      const issue = found(repository.issue(params.issue_number));
      const label = found(issue.labels?.find(({ name }) => name === params.name));
      issue.labels = issue.labels.filter((other) => other !== label);
      return issue.labels;
    },
  },

  "reactions/create-for-issue": reacting("issues", (repository, params) =>
    repository.issue(params.issue_number),
  ),
  "reactions/create-for-commit-comment": reacting("contents", (repository, params) =>
    withId(repository.commitComments, params.comment_id),
  ),
  "reactions/create-for-pull-request-review-comment": reacting("pull_requests", (repository, params) =>
    withId(repository.reviewComments, params.comment_id),
  ),

  "search/issues-and-pull-requests": {
    needs: "token",
    handle({ github, query, login }) {
      const terms = query.q.split(" ");
      const named = terms.filter((term) => term.startsWith("repo:"));
      const items = [...github.repositories.values()]
        .filter(({ fullName }) => named.length === 0 || named.includes(`repo:${fullName}`))
        .flatMap((repository) =>
          repository.issues
            .filter((issue) => terms.every((term) => matches(issue, term, login)))
            .map((issue) => issueJson(github, repository, issue)),
        );
      return { total_count: items.length, items };
    },
  },
};

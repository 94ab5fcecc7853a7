import { found, limitLength } from "../api-error.ts";

export const issues = {
  "issues/create-comment": {
    needs: "issues:write",
    status: 201,
    handle({ repository, params, body, login }) {
      limitLength("body", body.body, 65_536);
      return repository.addComment(found(repository.issue(params.issue_number)), login, body.body);
    },
  },

  "issues/list-comments": {
    needs: "issues:read",
    handle: ({ repository, params }) => found(repository.issue(params.issue_number)).comments,
  },

  "reactions/create-for-issue-comment": {
    needs: "issues:write",
    status: 201,
    handle({ repository, params, body }) {
      const comments = repository.issues.flatMap((issue) => issue.comments);
      const { reactions } = found(comments.find(({ id }) => id === Number(params.comment_id)));
      reactions[body.content] = 1;
      return { content: body.content };
    },
  },
};

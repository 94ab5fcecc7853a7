import { ApiError, found, limitLength } from "../api-error.ts";
import { gitOrNothing } from "../merging.ts";

export const handlers = {
  "git/get-tree": {
    needs: "contents:read",
    handle({ repository, params }) {
      if (!repository.tip()) throw new ApiError(409, "Git Repository is empty.");
      found(gitOrNothing(repository, "rev-parse", "--verify", "--quiet", `${params.tree_sha}^{tree}`));
      const lines = repository.git("ls-tree", "-z", params.tree_sha).split("\0").filter(Boolean);
      const tree = lines.map((line) => {
        const [, mode, type, sha, path] = /^(\S+) (\S+) (\S+)\t(.*)$/s.exec(line);
        return { mode, type, sha, path };
      });
      return { tree, truncated: false };
    },
  },

  "issues/list-events": {
    needs: "issues:read",
    handle: ({ repository, params }) => found(repository.issue(params.issue_number)).events ?? [],
  },

  "issues/update-comment": {
    needs: "issues:write",
    handle({ repository, params, body }) {
      limitLength("body", body.body, 65_536);
      const comments = repository.issues.flatMap((issue) => issue.comments);
      return Object.assign(found(comments.find(({ id }) => id === Number(params.comment_id))), body);
    },
  },

  "apps/list-repos-accessible-to-installation": {
    needs: "token",
    list: "repositories",
    handle({ github, credential }) {
      const { repositoryIds } = github.tokens.get(credential);
      const repositories = [...github.repositories.values()].filter(({ id }) => repositoryIds.includes(id));
      return repositories.map((one) => one.toJSON());
    },
  },
};

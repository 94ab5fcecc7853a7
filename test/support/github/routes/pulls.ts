import { found, invalid, limitLength } from "../api-error.ts";

export function pullJson(repository, { comments: _, head, base, isFromFork, lastHead, ...pull }) {
  const repo = repository.toJSON();
  const headRepo = isFromFork ? { ...repo, id: repo.id + 1_000_000, fork: true } : repo;
  return {
    node_id: `PR_${repository.id}_${pull.number}`,
    merged: false,
    // As when GitHub has not worked it out yet.
    mergeable: null,
    ...pull,
    head: {
      ref: head,
      sha: lastHead ?? repository.tip(head) ?? repository.commitId(`refs/pull/${pull.number}/head`) ?? "",
      repo: headRepo,
    },
    base: { ref: base, sha: repository.tip(base) ?? "", repo },
  };
}

function pullIn(repository, params) {
  return found(repository.pulls.find(({ number }) => number === Number(params.pull_number)));
}

function checkLengths({ title, body }) {
  limitLength("title", title, 256);
  limitLength("body", body, 65_536);
}

export const pulls = {
  "pulls/get": {
    needs: "pull_requests:read",
    handle: ({ repository, params }) => pullJson(repository, pullIn(repository, params)),
  },

  "pulls/list": {
    needs: "pull_requests:read",
    handle: ({ repository, query: { state = "open", head, base } }) =>
      repository.pulls
        .filter((pull) => state === "all" || pull.state === state)
        // GitHub ignores a `head` that lacks its owner.
        .filter((pull) => !head?.includes(":") || head === `${repository.owner}:${pull.head}`)
        .filter((pull) => !base || pull.base === base)
        .map((pull) => pullJson(repository, pull))
        .reverse(),
  },

  "pulls/create": {
    needs: "pull_requests:write",
    status: 201,
    handle({ repository, body, login }) {
      const { head, base } = body;
      checkLengths(body);
      if (!(repository.tip(head) && repository.tip(base))) throw invalid("head or base is invalid");
      if (repository.tip(head) === repository.tip(base))
        throw invalid(`No commits between ${base} and ${head}`);
      if (
        repository.pulls.some((pull) => pull.state === "open" && pull.head === head && pull.base === base)
      ) {
        throw invalid(`A pull request already exists for ${repository.owner}:${head}.`);
      }
      return pullJson(repository, repository.openPull(body, login));
    },
  },

  "pulls/update": {
    needs: "pull_requests:write",
    handle({ repository, params, body }) {
      checkLengths(body);
      return pullJson(repository, Object.assign(pullIn(repository, params), body));
    },
  },
};

import { ApiError, found, invalid } from "../api-error.ts";
import { gitOrNothing, mergedTree, mergePull } from "../merging.ts";

function refJson(repository, ref) {
  const line = repository.git("for-each-ref", "--format=%(refname) %(objectname) %(objecttype)", ref);
  const [, sha, type] = found(line.split("\n").find((entry) => entry.startsWith(`${ref} `))).split(" ");
  return { ref, object: { sha, type } };
}

function addHook(hooks, body, place) {
  if (hooks.some(({ config }) => config.url === body.config.url))
    throw invalid(`Hook already exists on this ${place}`);
  hooks.push(body);
  return body;
}

export const codeChanges = {
  "git/get-ref": {
    needs: "contents:read",
    handle: ({ repository, params }) => refJson(repository, `refs/${params.ref}`),
  },

  "git/create-ref": {
    needs: "contents:write",
    status: 201,
    handle({ repository, body }) {
      if (repository.commitId(`${body.ref}^{commit}`)) throw invalid("Reference already exists");
      repository.git("update-ref", body.ref, body.sha);
      return refJson(repository, body.ref);
    },
  },

  "git/delete-ref": {
    needs: "contents:write",
    status: 204,
    handle({ repository, params }) {
      if (params.ref === `heads/${repository.defaultBranch}`)
        throw invalid("Cannot delete the default branch");
      repository.git("update-ref", "-d", `refs/${params.ref}`);
    },
  },

  "git/create-tag": {
    needs: "contents:write",
    status: 201,
    handle({ repository, login, body: { object, type, tag, message } }) {
      const text = `object ${object}\ntype ${type}\ntag ${tag}\ntagger ${login} <tagger@example.com> 1 +0000\n\n${message}\n`;
      return { tag, message, sha: repository.run(["mktag"], text).toString().trim() };
    },
  },

  "repos/get-commit": {
    needs: "contents:read",
    handle({ repository, params }) {
      const sha = repository.commitId(`${params.ref}^{commit}`);
      if (!sha) throw invalid(`No commit found for SHA: ${params.ref}`);
      return { sha };
    },
  },

  "repos/list-tags": {
    needs: "metadata:read",
    handle: ({ repository }) =>
      repository
        .git("tag")
        .split("\n")
        .filter(Boolean)
        .map((name) => ({ name, commit: { sha: repository.commitId(`${name}^{commit}`) } })),
  },

  "repos/get-content": {
    needs: "contents:read",
    handle({ repository, params }) {
      const path = found(repository.paths().find((known) => known === params.path));
      const content = repository.bytes("HEAD", path).toString("base64");
      return { type: "file", encoding: "base64", path, content };
    },
  },

  "repos/create-release": {
    needs: "contents:write",
    status: 201,
    handle({ github, repository, body }) {
      if (repository.releases.has(body.tag_name)) throw invalid("tag_name already exists");
      return repository.releases.set(body.tag_name, { id: github.nextId(), ...body }).get(body.tag_name);
    },
  },

  "repos/get-release-by-tag": {
    needs: "contents:read",
    handle: ({ repository, params }) => found(repository.releases.get(params.tag)),
  },

  "pulls/merge": {
    needs: "contents:write",
    handle({ repository, params, body }) {
      const pull = found(repository.issue(params.pull_number));
      if (pull.state !== "open" || !mergedTree(repository, pull))
        throw new ApiError(405, "Pull Request is not mergeable");
      return { merged: true, sha: mergePull(repository, pull, body.merge_method) };
    },
  },

  "repos/compare-commits-with-basehead": {
    needs: "contents:read",
    handle({ repository, params }) {
      const [base, head] = params.basehead.split("...");
      const sha = found(gitOrNothing(repository, "merge-base", base, head));
      const ahead_by = Number(repository.git("rev-list", "--count", `${base}..${head}`));
      return { merge_base_commit: { sha }, ahead_by };
    },
  },

  "pulls/list-review-comments": {
    needs: "pull_requests:read",
    handle: ({ repository, params }) =>
      repository.reviewComments.filter(({ pull }) => pull === params.pull_number),
  },

  "pulls/create-review-comment": {
    needs: "pull_requests:write",
    status: 201,
    handle({ github, repository, params, body }) {
      repository.reviewComments.push({ id: github.nextId(), pull: params.pull_number, ...body });
      return repository.reviewComments.at(-1);
    },
  },

  "repos/create-webhook": {
    needs: "repository_hooks:admin",
    status: 201,
    handle({ repository, body, login }) {
      if (repository.permissionOf(login) !== "admin") throw new ApiError(404, "Not Found");
      return addHook(repository.hooks, body, "repository");
    },
  },

  "orgs/create-webhook": {
    needs: "token",
    status: 201,
    handle({ github, params, body, login }) {
      const account = github.account(params.org);
      if (account.members.get(login) !== "admin") throw new ApiError(404, "Not Found");
      account.hooks ??= [];
      return addHook(account.hooks, body, "organization");
    },
  },

  "orgs/get-membership-for-authenticated-user": {
    needs: "token",
    handle({ github, params, login }) {
      const account = github.account(params.org);
      return { state: "active", role: found(account.members.get(login)), organization: account.toJSON() };
    },
  },
};

import { ApiError, found } from "../api-error.ts";

const FORBIDDEN = "Resource not accessible by integration";

function installationJson(account) {
  const { installationId: id, permissions } = found(account?.isInstalled ? account : undefined);
  return { id, account: account.toJSON(), permissions };
}

/** A user's token can do only what the App may do in that account. */
function demand(github, credential, account, permission) {
  const { permissions = account.permissions, installationId = account.installationId } =
    github.tokens.get(credential);
  if (!(account.isInstalled && installationId === account.installationId && permissions[permission])) {
    throw new ApiError(403, FORBIDDEN);
  }
}

function create({ github, credential, login, body }, account) {
  demand(github, credential, account, "administration");
  if (github.repositories.has(`${account.login}/${body.name}`)) {
    const problem = { resource: "Repository", code: "custom", field: "name" };
    throw new ApiError(422, "Repository creation failed.", [problem]);
  }
  const repository = github.addRepository(undefined, { owner: account.login, name: body.name });
  repository.isPrivate = body.private ?? false;
  repository.collaborators = new Map(login === github.app.login ? [] : [[login, "admin"]]);
  // GitHub gives an App access to the repositories that it creates.
  for (const token of github.tokens.values()) {
    if (token.installationId === account.installationId && token.isWide)
      token.repositoryIds.push(repository.id);
  }
  return repository.toJSON();
}

export const accounts = {
  "apps/get-org-installation": {
    needs: "app",
    handle({ github, params }) {
      const account = github.accounts.get(params.org);
      return installationJson(account?.isOrganization ? account : undefined);
    },
  },

  "apps/get-user-installation": {
    needs: "app",
    handle: ({ github, params }) => installationJson(github.accounts.get(params.username)),
  },

  "apps/get-repo-installation": {
    needs: "app",
    handle({ github, repository }) {
      const id = found(repository?.installationId);
      return { ...installationJson(github.account(repository.owner)), id };
    },
  },

  "apps/list-installations-for-authenticated-user": {
    needs: "token",
    list: "installations",
    handle: ({ github, login }) =>
      [...github.accounts.values()].filter((account) => account.isReachedBy(login)).map(installationJson),
  },

  "apps/list-installation-repos-for-authenticated-user": {
    needs: "token",
    list: "repositories",
    handle({ github, login, params }) {
      const isAsked = ({ installationId }) => installationId === Number(params.installation_id);
      const account = found([...github.accounts.values()].find(isAsked));
      return account.repositoriesOf(login).map((repository) => repository.seenBy(login));
    },
  },

  "orgs/get": {
    needs: "token",
    handle({ github, params, credential }) {
      const account = github.account(params.org);
      // The rules are among the details that not every caller is shown.
      const rules = github.tokens.get(credential).permissions?.organization_administration && {
        members_can_create_public_repositories: account.membersMayCreate,
        members_can_create_private_repositories: account.membersMayCreate,
      };
      return { ...account.toJSON(), ...rules };
    },
  },

  "orgs/get-membership-for-user": {
    needs: "token",
    handle({ github, params, credential }) {
      const account = github.account(params.org);
      demand(github, credential, account, "members");
      return { state: "active", role: found(account.members.get(params.username)) };
    },
  },

  "repos/create-in-org": {
    needs: "token",
    status: 201,
    handle(call) {
      const account = call.github.account(call.params.org);
      if (call.login !== call.github.app.login && !account.mayCreate(call.login)) {
        throw new ApiError(
          403,
          "You need admin access to the organization before adding a repository to it.",
        );
      }
      return create(call, account);
    },
  },

  "repos/create-for-authenticated-user": {
    needs: "token",
    status: 201,
    handle(call) {
      if (call.login === call.github.app.login) throw new ApiError(403, FORBIDDEN);
      return create(call, call.github.account(call.login));
    },
  },

  "repos/add-collaborator": {
    needs: "administration:write",
    status: 201,
    handle({ repository, params, body }) {
      repository.collaborators.set(params.username, body.permission);
      return {};
    },
  },
};

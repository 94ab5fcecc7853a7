function withPermissions(repository, login) {
  const permission = repository.permissionOf(login);
  const permissions = {
    admin: permission === "admin",
    push: ["write", "admin"].includes(permission),
    pull: true,
  };
  return { ...repository.toJSON(), permissions };
}

export const repos = {
  "repos/get": {
    needs: "metadata:read",
    handle: ({ repository, login }) => withPermissions(repository, login),
  },

  "repos/list-for-authenticated-user": {
    needs: "token",
    handle: ({ github, login, query }) =>
      [...github.repositories.values()]
        .filter(
          ({ collaborators, isPrivate }) =>
            collaborators.has(login) && (isPrivate || query.visibility !== "private"),
        )
        .map((repository) => withPermissions(repository, login)),
  },

  "repos/get-collaborator-permission-level": {
    needs: "metadata:read",
    handle: ({ repository, params }) => ({ permission: repository.permissionOf(params.username) }),
  },
};

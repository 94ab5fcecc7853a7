export const repos = {
  "repos/get": {
    needs: "metadata:read",
    handle: ({ repository, login }) => repository.seenBy(login),
  },

  "repos/list-for-authenticated-user": {
    needs: "token",
    handle: ({ github, login, query }) =>
      [...github.repositories.values()]
        .filter(
          ({ collaborators, isPrivate }) =>
            collaborators.has(login) && (isPrivate || query.visibility !== "private"),
        )
        .map((repository) => repository.seenBy(login)),
  },

  "repos/get-collaborator-permission-level": {
    needs: "metadata:read",
    handle: ({ repository, params }) => ({ permission: repository.permissionOf(params.username) }),
  },
};

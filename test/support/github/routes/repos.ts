export const repos = {
  "repos/get": { needs: "metadata:read", handle: ({ repository }) => repository.toJSON() },

  "repos/get-collaborator-permission-level": {
    needs: "metadata:read",
    handle: ({ repository, params }) => ({ permission: repository.permissionOf(params.username) }),
  },
};

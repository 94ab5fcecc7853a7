export const users = {
  "users/get-by-username": { needs: "token", handle: ({ github, params }) => github.user(params.username) },
  "users/get-authenticated": { needs: "token", handle: ({ github, login }) => github.user(login) },
};

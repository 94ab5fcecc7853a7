import { createVerify } from "node:crypto";
import { ApiError } from "./api-error.ts";

/**
 * Holds a credential against what a route needs: "nothing", "app" (the App's JWT), "token" (any token), or
 * a permission on the route's repository, such as "issues:write". Returns the caller's login.
 */
export function authorize(github, credential, needs, repository) {
  if (needs === "nothing") return undefined;
  if (needs === "app") return checkJwt(github.app, credential ?? "");
  const token = github.tokens.get(credential);
  if (!token || token.expiresAt <= github.clock.now()) throw new ApiError(401, "Bad credentials");
  if (github.suspendedInstallations.has(token.installationId))
    throw new ApiError(403, "This installation has been suspended");
  if (needs === "token") return token.login;
  if (!repository || token.repositoryIds?.includes(repository.id) === false)
    throw new ApiError(404, "Not Found");
  const [permission, level] = needs.split(":");
  const granted = token.permissions ? token.permissions[permission] : repository.permissionOf(token.login);
  if (![level, "write", "admin"].includes(granted))
    throw new ApiError(403, "Resource not accessible by integration");
  if (level === "write" && repository.isArchived)
    throw new ApiError(403, "Repository was archived so is read-only.");
  return token.login;
}

/** For `GitServer`: the status that refuses a fetch or a push, if any. */
export function authorizeGit(github, { repository: name, token, write }) {
  const repository = github.repositories.get(name);
  if (!repository) return 404;
  repository.gitRequests += 1;
  try {
    authorize(github, token, write ? "contents:write" : "contents:read", repository);
    return undefined;
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    return error.status;
  }
}

function checkJwt(app, jwt) {
  const [header, claims, signature = ""] = jwt.split(".");
  if (
    !createVerify("RSA-SHA256").update(`${header}.${claims}`).verify(app.publicKey, signature, "base64url")
  ) {
    throw new ApiError(401, "A JSON web token could not be decoded");
  }
  const { iss, exp } = JSON.parse(Buffer.from(claims, "base64url").toString());
  const secondsLeft = exp - Date.now() / 1000;
  if (Number(iss) !== app.id || secondsLeft < 0 || secondsLeft > 600)
    throw new ApiError(401, "Bad credentials");
  return app.login;
}

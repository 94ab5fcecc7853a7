import { ApiError, found, invalid } from "../api-error.ts";

const HOUR = 3_600_000;

function appJson({ app, url }) {
  return { id: app.id, slug: app.slug, html_url: `${url}/apps/${app.slug}` };
}

export const apps = {
  "apps/get-authenticated": { needs: "app", handle: ({ github }) => appJson(github) },

  "apps/create-installation-access-token": {
    needs: "app",
    status: 201,
    handle({ github, params, body }) {
      const installed = [...github.repositories.values()]
        .filter(({ installationId }) => installationId === Number(params.installation_id))
        .map(({ id }) => id);
      const installationId = Number(params.installation_id);
      found(
        installed[0] ?? [...github.accounts.values()].find((each) => each.installationId === installationId),
      );
      if (github.suspendedInstallations.has(installationId))
        throw new ApiError(403, "This installation has been suspended");
      const named = body.repositories?.map(
        (name) =>
          [...github.repositories.values()].find((each) => each.name === name && installed.includes(each.id))
            ?.id,
      );
      const repositoryIds = body.repository_ids ?? named ?? installed;
      if (!repositoryIds.every((id) => installed.includes(id)))
        throw invalid("A repository is not accessible");
      const { login } = github.app;
      const permissions = body.permissions ?? github.app.permissions;
      const expiresAt = github.clock.now() + HOUR;
      const token = github.issueToken(`ghs_${github.app.id}`, {
        login,
        permissions,
        repositoryIds,
        installationId,
        isWide: repositoryIds === installed,
        expiresAt,
      });
      const repositories = [...github.repositories.values()]
        .filter(({ id }) => body.repository_ids?.includes(id))
        .map((repository) => repository.toJSON());
      return { token, expires_at: new Date(expiresAt).toISOString(), permissions, repositories };
    },
  },

  "apps/create-from-manifest": {
    needs: "nothing",
    status: 201,
    handle({ github, params }) {
      if (!github.manifestCodes.delete(params.code)) throw new ApiError(404, "Not Found");
      const { privateKey, webhookSecret, clientId, clientSecret } = github.app;
      const secrets = {
        client_id: clientId,
        client_secret: clientSecret,
        webhook_secret: webhookSecret,
      };
      return { ...appJson(github), ...secrets, pem: privateKey };
    },
  },
};

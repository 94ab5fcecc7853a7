import { type GitHubClient, unlessRefused } from "./client.ts";
import type { Installations } from "./installations.ts";
import { inRepository, type Repository } from "./repository.ts";

export interface Owner {
  id: number;
  login: string;
  isOrganization: boolean;
}

export interface Installation {
  id: number;
  owner: Owner;
  /** Those that the owner has granted, by name: "read" or "write". */
  permissions: Record<string, string | undefined>;
}

type InstallationPayload = Awaited<ReturnType<GitHubClient["rest"]["apps"]["getInstallation"]>>["data"];

/** One that is suspended, or on an enterprise, is of no use. */
function toInstallation(payload: InstallationPayload | undefined): Installation | undefined {
  if (!(payload?.account && "login" in payload.account) || payload.suspended_at) return undefined;
  const { id, login, type } = payload.account;
  const owner = { id: Number(id), login, isOrganization: type === "Organization" };
  return { id: payload.id, owner, permissions: payload.permissions };
}

export async function installationOn(
  installations: Installations,
  owner: string,
): Promise<Installation | undefined> {
  const { apps } = (await installations.appClient()).rest;
  return toInstallation(
    (await unlessRefused(apps.getOrgInstallation({ org: owner }))) ??
      (await unlessRefused(apps.getUserInstallation({ username: owner }))),
  );
}

export async function installationFor(
  installations: Installations,
  repository: Repository,
): Promise<Installation | undefined> {
  const { apps } = (await installations.appClient()).rest;
  return toInstallation(await unlessRefused(apps.getRepoInstallation(inRepository(repository))));
}

/** Those through which the owner of a user token has access to a repository. */
export async function installationsOf(user: GitHubClient): Promise<Installation[]> {
  const all = await user.paginate(user.rest.apps.listInstallationsForAuthenticatedUser, { per_page: 100 });
  return all.flatMap((payload) => toInstallation(payload) ?? []);
}

/** GitHub's page for installing the App, or for giving it more repositories. */
export async function installUrl(installations: Installations): Promise<string> {
  const { data } = await (await installations.appClient()).rest.apps.getAuthenticated();
  return `${data?.html_url}/installations/new`;
}

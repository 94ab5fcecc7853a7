import { createClient, type GitHubClient, unlessRefused } from "../github/client.ts";
import type { GitHubHost } from "../github/host.ts";
import type { Installations } from "../github/installations.ts";
import { type Installation, installationOn, type Owner } from "../github/installed.ts";
import { ProjectError } from "./project.ts";

/** The means to create a repository under one owner, for someone who may do so themselves. */
export interface Creator {
  owner: Owner;
  installationId: number;
  /** A GitHub login. */
  requester: string;
  github: GitHubClient;
  /** `github` acts as the App, and not as the requester. */
  isApp: boolean;
}

export interface CreatorRequest {
  owner: string;
  requester: string;
  /** The requester's, if they have signed in. */
  token?: string;
  isPublic?: boolean;
}

/** The App lacks the Administration permission there, so a project can only go into a repository that exists. */
export class CannotCreateError extends ProjectError {}

export function mayCreate({ permissions }: Installation): boolean {
  return permissions.administration === "write";
}

/**
 * With the requester's token, GitHub itself applies the owner's rules. Without one, the App acts for them
 * if it can see that they have the right. Undefined when only signing in can tell.
 */
export async function findCreator(
  installations: Installations,
  host: GitHubHost,
  request: CreatorRequest,
): Promise<Creator | undefined> {
  const { requester, token } = request;
  const installation = await installationOn(installations, request.owner);
  if (!installation) throw new ProjectError("owner", `The App is not installed on ${request.owner}.`);
  const { id: installationId, owner } = installation;
  if (!mayCreate(installation)) {
    const reason = `The App lacks the Administration permission on ${owner.login}, so it cannot create a repository there.`;
    throw new CannotCreateError("owner", reason);
  }
  const forbidden = new ProjectError(
    "owner",
    `${requester} may not create ${request.isPublic ? "public" : "private"} repositories in ${owner.login}.`,
  );
  if (!owner.isOrganization && owner.login.toLowerCase() !== requester.toLowerCase()) throw forbidden;

  const app = owner.isOrganization ? await ownerClient(installations, host, installation) : undefined;
  const hasRight = app && (await hasRightIn(app, request));
  if (hasRight === false) throw forbidden;
  const common = { owner, installationId, requester };
  if (token) return { ...common, github: createClient(host, token), isApp: false };
  return app && hasRight ? { ...common, github: app, isApp: true } : undefined;
}

/** The one token that is not confined to a repository, so it can read no code. */
async function ownerClient(
  installations: Installations,
  host: GitHubHost,
  { id, permissions }: Installation,
): Promise<GitHubClient | undefined> {
  if (!permissions.members) return undefined;
  const { data } = await (await installations.appClient()).rest.apps.createInstallationAccessToken({
    installation_id: id,
    permissions: {
      administration: "write",
      metadata: "read",
      members: "read",
      ...(permissions.organization_administration && { organization_administration: "read" }),
    },
  });
  return createClient(host, data.token);
}

/** Undefined when GitHub does not show the App the organisation's rule. */
async function hasRightIn(github: GitHubClient, request: CreatorRequest): Promise<boolean | undefined> {
  const { owner: org, requester: username, isPublic } = request;
  const membership = await unlessRefused(github.rest.orgs.getMembershipForUser({ org, username }));
  if (membership?.state !== "active" || membership.role === "billing_manager") return false;
  if (membership.role === "admin") return true;
  const rules = await unlessRefused(github.rest.orgs.get({ org }));
  return isPublic
    ? rules?.members_can_create_public_repositories
    : rules?.members_can_create_private_repositories;
}

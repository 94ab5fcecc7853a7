import type { Identity } from "../git/types.ts";
import { type GitHubClient, statusOf } from "./client.ts";

/** Plain data, so that it can be stored in a job. Only the ids survive a rename. */
export interface Repository {
  id: number;
  owner: string;
  ownerId: number;
  isPrivate: boolean;
  name: string;
  defaultBranch: string;
  cloneUrl: string;
  /** Read-only, even for comments. */
  isArchived?: true;
}

/** The means to act on one repository. */
export interface RepositoryAccess {
  repository: Repository;
  github: GitHubClient;
  token: string;
  /** For work that may outlast `token`. Absent when it cannot be renewed. */
  freshToken?(refused?: string): Promise<string>;
  /** For git, to read the owner's defaults. Undefined when their repository is known to be out of reach. */
  defaultsToken(refused?: string): Promise<string | undefined>;
  /** Only an App can. */
  mayPostChecks: boolean;
  /** Whom our commits name as their author. */
  identity(): Promise<Identity>;
}

/** Holds the settings that all of an owner's repositories start from. */
export const DEFAULTS_REPOSITORY = ".github";

export type Permission = "none" | "read" | "write";

/** The fields that webhooks and the REST API have in common. */
interface RepositoryPayload {
  id: number;
  name: string;
  owner: { login: string; id: number };
  private: boolean;
  default_branch: string;
  clone_url: string;
  archived?: boolean;
}

export function toRepository(payload: RepositoryPayload): Repository {
  const { id, name, owner, default_branch, clone_url } = payload;
  return {
    id,
    owner: owner.login,
    ownerId: owner.id,
    isPrivate: payload.private,
    name,
    defaultBranch: default_branch,
    cloneUrl: clone_url,
    ...(payload.archived && { isArchived: true }),
  };
}

export function fullName({ owner, name }: Repository): string {
  return `${owner}/${name}`;
}

export function webUrlOf({ cloneUrl }: Repository): string {
  return cloneUrl.replace(/\.git$/, "");
}

/** The two parameters that every REST call on a repository starts with. */
export function inRepository({ owner, name }: Repository): { owner: string; repo: string } {
  return { owner, repo: name };
}

/** Asks GitHub, since a comment's `author_association` names a relationship and not a right. */
export async function permissionOf(
  { github, repository }: RepositoryAccess,
  username: string,
): Promise<Permission> {
  try {
    const { data } = await github.rest.repos.getCollaboratorPermissionLevel({
      ...inRepository(repository),
      username,
    });
    if (data.permission === "admin" || data.permission === "write") return "write";
    return data.permission === "read" ? "read" : "none";
  } catch (error) {
    if (statusOf(error) === 404) return "none";
    throw error;
  }
}

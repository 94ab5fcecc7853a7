import { fullName, type Repository } from "../../../delivery/github/repository.ts";
import type { Address } from "../destination.ts";

export const GITHUB = "github";

/** An issue or a pull request. */
export interface Thread extends Address {
  installationId: number;
  repository: Repository;
  issue: number;
}

export function threadAt(installationId: number, repository: Repository, issue: number): Thread {
  const label = `${fullName(repository)}#${issue}`;
  return { destination: GITHUB, id: `${repository.id}#${issue}`, label, installationId, repository, issue };
}

const PREFIX = "github-comment/";

export function commentReference(id: number | bigint): string {
  return PREFIX + id;
}

export function commentIdIn(reference: string): number {
  return Number(reference.slice(PREFIX.length));
}

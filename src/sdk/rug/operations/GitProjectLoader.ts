import type { Project } from "../model/Project";

/** Opens other repositories. Changes to them are not delivered. */
export interface GitProjectLoader {
  loadBranch(owner: string, repoName: string, branch: string): Project;
  loadSha(owner: string, repoName: string, sha: string): Project;
}

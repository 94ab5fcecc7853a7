import type { Project } from "../model/Project";

/** What the steps of one scenario share. Each scenario starts with a new one. */
export interface ScenarioWorld {
  /** Null when nothing was put under the key. */
  get(key: string): any;
  put(key: string, value: any): void;
  clear(key: string): void;
  /** Ends the scenario's `Given` and `When` steps, as a throw does. */
  abort(): void;
  aborted(): boolean;
  /** Why a Rug's parameters were refused, or null. */
  invalidParameters(): any;
  cloneRepo(repository: CloneInfo): Project;
}

export interface RepoId {
  owner: string;
  name: string;
  branch?: string;
  sha?: string;
}

/** A GitHub repository to test against: its default branch, unless a branch or a commit is given. */
export class CloneInfo implements RepoId {
  branch?: string;
  sha?: string;
  /** Has no effect: a project has no history. */
  depth?: number;
  /** Refused: repositories come only from the configured GitHub. */
  remote?: string;

  constructor(
    public owner: string,
    public name: string,
  ) {}

  withBranch(branch: string): CloneInfo {
    return Object.assign(this, { branch });
  }

  withSha(sha: string): CloneInfo {
    return Object.assign(this, { sha });
  }

  withDepth(depth: number): CloneInfo {
    return Object.assign(this, { depth });
  }

  withRemote(remote: string): CloneInfo {
    return Object.assign(this, { remote });
  }
}

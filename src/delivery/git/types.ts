import type { ChangeSet } from "../../engine/project/change-set.ts";
import type { ProjectSource } from "../../engine/project/source.ts";

/** Asked before each request, so that it can renew a token. `refused` is one that has just met a 401. */
export type TokenSource = (refused?: string) => Promise<string | undefined> | string | undefined;

export interface RemoteOptions {
  /** The repository's `clone_url`. */
  url: string;
  token?: TokenSource;
  /** Remotes with the same key share what was fetched. An id outlives a rename; the default is the URL. */
  cacheKey?: string;
}

/** `ref` is any of the other three, for when a user typed it. "HEAD" is the default branch. */
export type Revision = { branch: string } | { tag: string } | { commit: string } | { ref: string };

export interface Identity {
  name: string;
  email: string;
}

export interface Signature extends Identity {
  date: Date;
}

export interface CommitInfo {
  id: string;
  treeId: string;
  parents: string[];
  author: Signature;
  committer: Signature;
  message: string;
  /** It has a signature, whoever made it. */
  isSigned?: boolean;
}

export interface Snapshot extends CommitInfo {
  source: ProjectSource;
}

export interface CommitRequest {
  /** A snapshot from the same remote. Without one, the commit is a root commit. */
  base?: Snapshot;
  changes: ChangeSet;
  message: string;
  author: Identity;
  /** The author, by default. */
  committer?: Identity;
  /** Now, by default. */
  date?: Date;
}

export interface GitObject {
  type: "commit" | "tree" | "blob" | "tag";
  content: Buffer;
}

/** A commit that is so far only in memory, with the objects that its base lacks. */
export interface NewCommit extends CommitInfo {
  objects: readonly GitObject[];
}

export interface Lease {
  branch: string;
  /** Where the caller saw the branch, or undefined when it must not exist yet. */
  expected: string | undefined;
}

/** One repository, as one token may see it: `new GitClient({ limits }).open(options)`, from `client.ts`. */
export interface GitRemote {
  /** Commit ids by branch name, for the names that start with `prefix`. */
  branchTips(prefix?: string): Promise<Map<string, string>>;
  branchTip(branch: string): Promise<string | undefined>;
  snapshot(revision: Revision): Promise<Snapshot>;
  /** Fetches neither trees nor files. */
  readCommit(id: string): Promise<CommitInfo>;
  commit(request: CommitRequest): Promise<NewCommit>;
  /** Moves the branch to the commit, fast-forward or not, if the lease holds. */
  push(commit: NewCommit, lease: Lease): Promise<void>;
  /** Keeps the commit on the server, under `refs/rug/NAME` and on no branch, while `work` runs. */
  whileStaged<Result>(commit: NewCommit, name: string, work: () => Promise<Result>): Promise<Result>;
  deleteBranch(lease: Lease & { expected: string }): Promise<void>;
}

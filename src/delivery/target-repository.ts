import type { TestTools } from "../registry/test-report.ts";
import type { PullRequests } from "../store/pull-requests.ts";
import { readConfig } from "./config/read.ts";
import type { RepositoryConfig } from "./config/schema.ts";
import type { GitClient } from "./git/client.ts";
import { NoSuchRefError } from "./git/errors.ts";
import type { GitRemote, Snapshot } from "./git/types.ts";
import { fullName, type RepositoryAccess } from "./github/repository.ts";

/** What delivery needs, whichever repository it works on. */
export interface DeliveryServices extends TestTools {
  git: GitClient;
  /** Where the pages of runs are. */
  publicUrl?: string;
  /** Only the App keeps track of what it has opened. */
  pullRequests?: PullRequests;
}

/** Drops an owner's files from this process's memory: those of some repositories, or all. */
export function forgetClones(git: GitClient, ownerId: number, repositoryIds?: readonly number[]): void {
  const keys = repositoryIds && new Set(repositoryIds.map((id) => `${ownerId}/${id}`));
  git.forget((key) => keys?.has(key) ?? key.startsWith(`${ownerId}/`));
}

/** One repository for the length of one job, in which each branch is cloned at most once. */
export class TargetRepository {
  readonly remote: GitRemote;
  /** Awaited before a commit is pushed, so that it can be recorded before its webhook arrives. */
  beforePush?: (branch: string, commit: string) => Promise<void>;
  private readonly clones = new Map<string, Promise<Snapshot>>();
  private settings?: Promise<RepositoryConfig>;

  constructor(
    readonly access: RepositoryAccess,
    readonly services: DeliveryServices,
  ) {
    const { repository } = access;
    this.remote = services.git.open({
      url: repository.cloneUrl,
      token: (refused) => access.freshToken?.(refused) ?? access.token,
      cacheKey: `${repository.ownerId}/${repository.id}`,
    });
  }

  clone(branch: string): Promise<Snapshot> {
    const clone = this.clones.get(branch) ?? this.fetch(branch);
    this.clones.set(branch, clone);
    return clone;
  }

  /** Has a commit stand for a branch from now on. The config stays that of the real default branch. */
  async pin(branch: string, commit: string): Promise<void> {
    await this.config();
    this.clones.set(branch, Promise.resolve(await this.remote.snapshot({ commit })));
  }

  /** `.github/rug.yml` of the default branch, over the owner's defaults. A broken one is a `RugError`. */
  config(): Promise<RepositoryConfig> {
    const { access, services } = this;
    this.settings ??= readConfig(access, services.git, this.clone(access.repository.defaultBranch));
    return this.settings;
  }

  private async fetch(branch: string): Promise<Snapshot> {
    try {
      return await this.remote.snapshot({ branch });
    } catch (error) {
      if (!(error instanceof NoSuchRefError)) throw error;
      const { repository } = this.access;
      throw new NoSuchRefError(
        `${fullName(repository)} has no branch \`${branch}\`. Its default branch is \`${repository.defaultBranch}\`.`,
      );
    }
  }
}

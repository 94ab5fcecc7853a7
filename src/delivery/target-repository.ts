import type { Engine } from "../engine/engine.ts";
import type { TestReports } from "../store/test-reports.ts";
import type { GitClient } from "./git/client.ts";
import { NoSuchRefError } from "./git/errors.ts";
import type { GitRemote, Snapshot } from "./git/types.ts";
import { fullName, type RepositoryAccess } from "./github/repository.ts";

/** What delivery needs, whichever repository it works on. */
export interface DeliveryServices {
  engine: Engine;
  git: GitClient;
  /** Without it, an archive's scenarios run for every pull request. */
  testReports?: TestReports;
}

/** One repository for the length of one job, in which each branch is cloned at most once. */
export class TargetRepository {
  readonly remote: GitRemote;
  private readonly clones = new Map<string, Promise<Snapshot>>();

  constructor(
    readonly access: RepositoryAccess,
    readonly services: DeliveryServices,
  ) {
    const { repository, token } = access;
    this.remote = services.git.open({
      url: repository.cloneUrl,
      token: () => token,
      cacheKey: String(repository.id),
    });
  }

  clone(branch: string): Promise<Snapshot> {
    const clone = this.clones.get(branch) ?? this.fetch(branch);
    this.clones.set(branch, clone);
    return clone;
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

import type { Cipher } from "./cipher.ts";
import type { Clock } from "./clock.ts";
import { type Database, timestamp } from "./schema.ts";

export type PullRequestState = "open" | "merged" | "closed";

export interface PullRequestsTable {
  repository_id: number;
  number: number;
  owner_id: number;
  branch: string;
  base: string;
  commit_id: string;
  state: PullRequestState;
  recipe: string;
  notice: string | null;
  updated_at: string;
}

export interface PullRequestId {
  repositoryId: number;
  number: number;
}

export interface OurPullRequest<Recipe = unknown> extends PullRequestId {
  ownerId: number;
  branch: string;
  base: string;
  /** The last that we pushed. */
  commit: string;
  state: PullRequestState;
  /** What it takes to make the change again. Undefined once its key is lost. */
  recipe?: Recipe;
  /** Names the last thing that we said on it unasked. */
  notice?: string;
}

/** The pull requests that we opened, whatever asked for them. A recipe may hold a password, so it is encrypted. */
export class PullRequests {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly cipher: Cipher,
  ) {}

  /** For one that has just been opened or updated. */
  async record(pull: Required<Omit<OurPullRequest, "state" | "notice">>): Promise<void> {
    const values = {
      owner_id: pull.ownerId,
      branch: pull.branch,
      base: pull.base,
      commit_id: pull.commit,
      recipe: this.cipher.encrypt(purposeOf(pull), JSON.stringify(pull.recipe)),
      notice: null,
      updated_at: timestamp(this.clock.now()),
    };
    await this.database
      .insertInto("pull_requests")
      .values({ repository_id: pull.repositoryId, number: pull.number, state: "open", ...values })
      .onConflict((conflict) => conflict.columns(["repository_id", "number"]).doUpdateSet(values))
      .execute();
  }

  async find<Recipe>(id: PullRequestId): Promise<OurPullRequest<Recipe> | undefined> {
    const row = await this.database
      .selectFrom("pull_requests")
      .selectAll()
      .where("repository_id", "=", id.repositoryId)
      .where("number", "=", id.number)
      .executeTakeFirst();
    if (!row) return undefined;
    const { owner_id: ownerId, branch, base, commit_id: commit, state, notice } = row;
    const recipe = this.cipher.tryDecrypt(purposeOf(id), row.recipe);
    const known = { ...id, ownerId, branch, base, commit, state, notice: notice ?? undefined };
    return { ...known, recipe: recipe && JSON.parse(recipe) };
  }

  /** The numbers of the open ones against a branch, oldest first. */
  async openAgainst(repositoryId: number, base: string): Promise<number[]> {
    const rows = await this.database
      .selectFrom("pull_requests")
      .select("number")
      .where("repository_id", "=", repositoryId)
      .where("base", "=", base)
      .where("state", "=", "open")
      .orderBy("number")
      .execute();
    return rows.map(({ number }) => number);
  }

  /** A merge is final, whatever is heard later. */
  async update(
    { repositoryId, number }: PullRequestId,
    values: Partial<Pick<PullRequestsTable, "state" | "base" | "notice">>,
  ): Promise<void> {
    await this.database
      .updateTable("pull_requests")
      .set({ ...values, updated_at: timestamp(this.clock.now()) })
      .where("repository_id", "=", repositoryId)
      .where("number", "=", number)
      .where("state", "!=", "merged")
      .execute();
  }
}

function purposeOf({ repositoryId, number }: PullRequestId): string {
  return `pull-requests/${repositoryId}/${number}`;
}

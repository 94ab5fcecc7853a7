import type { Mergeability } from "../../engine/merge/tasks.ts";
import type { OurPullRequest, PullRequestState, PullRequests } from "../../store/pull-requests.ts";
import { isSealed } from "../branch.ts";
import type { CommitInfo } from "../git/types.ts";
import { statusOf, unlessRefused } from "../github/client.ts";
import { inRepository } from "../github/repository.ts";
import { hasMarker, type Markdown, toPost } from "../markdown.ts";
import type { TargetRepository } from "../target-repository.ts";
import { mergeabilityOf } from "./mergeability.ts";
import type { Recipe } from "./recipe.ts";

/** The notice with which we close a pull request ourselves. */
export const NOTHING_LEFT = "nothing-left";

export interface Standing {
  /** `merged`: its commits are in the base, which GitHub is about to notice. */
  merging: Mergeability | "merged";
  /** Who made the commits on the branch. A handler can put several edits on one. */
  madeBy: "us" | "several-edits" | "person";
}

/** A pull request of ours, as GitHub has it now. */
export class KeptPullRequest {
  /** Undefined for one that we did not open. Webhooks come late and in any order, so GitHub is asked. */
  static async load(target: TargetRepository, number: number): Promise<KeptPullRequest | undefined> {
    const { github, repository } = target.access;
    const records = target.services.pullRequests;
    const known = await records?.find<Recipe>({ repositoryId: repository.id, number });
    if (!(records && known)) return undefined;
    const { data } = await github.rest.pulls.get({ ...inRepository(repository), pull_number: number });
    const state: PullRequestState = data.merged ? "merged" : data.state;
    const now = { state, base: data.base.ref };
    if (state !== known.state || now.base !== known.base) await records.update(known, now);
    const seen = { head: data.head.sha, mergeable: data.mergeable };
    return new KeptPullRequest(target, records, { ...known, ...now }, seen);
  }

  private constructor(
    readonly target: TargetRepository,
    private readonly records: PullRequests,
    readonly record: OurPullRequest<Recipe>,
    private readonly seen: { head: string; mergeable: boolean | null },
  ) {}

  /** Undefined when the branch is gone. */
  async standing(): Promise<Standing | undefined> {
    const { remote, services } = this.target;
    const [tip, base] = await Promise.all([this.#tip(), this.target.clone(this.record.base)]);
    if (!tip) return undefined;
    const { fork, commits } = await this.#compare(base.id, tip);
    const madeBy = await this.#maker(tip, commits);
    if (commits === 0) return { madeBy, merging: "merged" };
    // After the base was rewritten or exchanged, our commit drags those of the old one along.
    if (!fork || (madeBy === "us" && commits > 1)) return { madeBy, merging: "conflicting" };
    if (fork === base.id) return { madeBy, merging: "clean" };
    const before = await remote.snapshot({ commit: fork });
    const after = await remote.snapshot({ commit: tip.id });
    const merging = await mergeabilityOf(services, {
      base: before.source,
      ours: base.source,
      theirs: after.source,
    });
    return {
      madeBy,
      merging: merging === "clean" && this.seen.mergeable === false ? "conflicting" : merging,
    };
  }

  /** Comments, unless this notice has been given. The marker covers a crash before it is noted. */
  async sayOnce(notice: string, text: Markdown): Promise<void> {
    if (this.record.notice === notice) return;
    const { github, repository } = this.target.access;
    const issue = { ...inRepository(repository), issue_number: this.record.number };
    const comments = await github.paginate(github.rest.issues.listComments, { ...issue, per_page: 100 });
    const marker = `upkeep/${notice}`;
    if (!comments.some(({ user, body }) => user?.type === "Bot" && hasMarker(body, marker))) {
      // A locked conversation must not keep us from the rest.
      await unlessRefused(github.rest.issues.createComment({ ...issue, body: toPost(text, marker) }));
    }
    await this.records.update(this.record, { notice });
  }

  async close(): Promise<void> {
    const { github, repository } = this.target.access;
    await this.records.update(this.record, { notice: NOTHING_LEFT });
    await github.rest.pulls.update({
      ...inRepository(repository),
      pull_number: this.record.number,
      state: "closed",
    });
    await this.records.update(this.record, { state: "closed" });
    await this.deleteBranch();
  }

  /** For after a merge or close. The branch stays if work or another pull request would go with it. */
  async deleteBranch(): Promise<void> {
    const { remote, access } = this.target;
    const { branch, commit, state } = this.record;
    const tip = await remote.branchTip(branch);
    const isSpent = tip === commit || (state === "merged" && tip === this.seen.head);
    if (!(tip && isSpent) || branch === access.repository.defaultBranch) return;
    for (const use of [{ base: branch }, { head: `${access.repository.owner}:${branch}` }]) {
      const open = { ...inRepository(access.repository), ...use, state: "open", per_page: 1 } as const;
      if ((await access.github.rest.pulls.list(open)).data.length > 0) return;
    }
    await remote.deleteBranch({ branch, expected: tip });
  }

  async #tip(): Promise<CommitInfo | undefined> {
    const { remote } = this.target;
    const id = await remote.branchTip(this.record.branch);
    return id ? remote.readCommit(id) : undefined;
  }

  /** Where the branch left the base, and how many commits it has of its own. Our clones have no history. */
  async #compare(base: string, tip: CommitInfo): Promise<{ fork?: string; commits: number }> {
    if (tip.parents.length === 1 && tip.parents[0] === base) return { fork: base, commits: 1 };
    const { github, repository } = this.target.access;
    const compared = await github.rest.repos
      .compareCommitsWithBasehead({
        ...inRepository(repository),
        basehead: `${base}...${tip.id}`,
        per_page: 1,
      })
      .catch((error: unknown) => {
        // They have no ancestor in common.
        if (statusOf(error) !== 404) throw error;
      });
    return { fork: compared?.data.merge_base_commit.sha, commits: compared?.data.ahead_by ?? Infinity };
  }

  async #maker(tip: CommitInfo, commits: number): Promise<Standing["madeBy"]> {
    if (commits <= 1) return isSealed(tip) ? "us" : "person";
    if (tip.id !== this.record.commit) return "person";
    const parent = await this.target.remote.readCommit(tip.parents[0] as string);
    return parent.message.includes(`\nRug-Branch: ${this.record.branch}\n`) ? "several-edits" : "us";
  }
}

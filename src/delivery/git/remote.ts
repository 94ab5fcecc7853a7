import { baseName } from "../../engine/project/paths.ts";
import { type Budget, byteBudget, type GitLimits } from "./budget.ts";
import { EmptyRepositoryError, NoSuchRefError, PushRejectedError, StaleLeaseError } from "./errors.ts";
import { listFiles } from "./list-files.ts";
import { formatCommit, parseCommit } from "./objects/commit.ts";
import { indexPack } from "./objects/index-pack.ts";
import { objectId } from "./objects/object-id.ts";
import { writePack } from "./objects/pack-format.ts";
import { Unpacker } from "./objects/unpacker.ts";
import { Discovery, type KnownServer } from "./protocol/discovery.ts";
import { fetchPack, type PackRequest } from "./protocol/fetch-pack.ts";
import { type RefUpdate, sendPack } from "./protocol/send-pack.ts";
import type { Transport } from "./protocol/transport.ts";
import { firstFilter } from "./read-ahead.ts";
import { BRANCHES, branchRef, commitIdIn, describeRevision, isRefName, refsFor } from "./ref-names.ts";
import type { CachedRepository } from "./repository-cache.ts";
import { snapshotSource } from "./snapshot-source.ts";
import { TreeEditor } from "./tree-editor.ts";
import type { CommitInfo, CommitRequest, GitRemote, Lease, NewCommit, Revision, Snapshot } from "./types.ts";

const HAVES_OFFERED = 4;
const STAGING = "refs/rug/";

export class HttpRemote implements GitRemote {
  readonly #discovery: Discovery;
  /** The commits that the server has shown to this remote's token. */
  readonly #shown = new Set<string>();

  constructor(
    private readonly transport: Transport,
    private readonly cached: CachedRepository,
    server: KnownServer,
    private readonly limits: GitLimits,
  ) {
    this.#discovery = new Discovery(transport, server, limits);
  }

  async branchTips(prefix = ""): Promise<Map<string, string>> {
    if (!isRefName(`${BRANCHES}${prefix}x`)) return new Map();
    const refs = await this.#discovery.refs(BRANCHES + prefix);
    for (const id of refs.values()) this.#shown.add(id);
    return new Map([...refs].map(([ref, id]) => [ref.slice(BRANCHES.length), id]));
  }

  async branchTip(branch: string): Promise<string | undefined> {
    return (await this.branchTips(branch)).get(branch);
  }

  async snapshot(revision: Revision): Promise<Snapshot> {
    const { transport, cached, limits } = this;
    const id = commitIdIn(revision) ?? (await this.#resolve(revision));
    if (!cached.listed.has(id)) await this.#fetchCommit(id, firstFilter(cached.listed.size > 0));
    else if (commitIdIn(revision)) await this.#proveAccess(id);
    const commit = await this.#storedCommit(id);
    const files = await listFiles(commit.treeId, cached.store, limits);
    cached.listed.add(id);
    const name = baseName(transport.url).replace(/\.git$/, "");
    const origin = { commit: id, store: cached.store, limits, fetch: this.#fetch.bind(this) };
    return { ...commit, source: snapshotSource(name, files, origin) };
  }

  async readCommit(name: string): Promise<CommitInfo> {
    const id = commitIdIn({ commit: name });
    if (!id) throw this.#noSuch({ commit: name });
    if (this.cached.store.find(id)) await this.#proveAccess(id);
    else await this.#fetchCommit(id, "tree:0");
    return this.#storedCommit(id);
  }

  async commit(request: CommitRequest): Promise<NewCommit> {
    const { base, changes, message, author, committer = author, date = new Date() } = request;
    // The snapshot may come from a remote whose objects have since left the cache.
    if (base && !this.cached.listed.has(base.id)) await this.snapshot({ commit: base.id });
    const editor = new TreeEditor(this.cached.store, new Unpacker(this.limits));
    const { treeId, objects } = await editor.apply(base?.treeId, changes);
    const content = await formatCommit({
      treeId,
      parents: base ? [base.id] : [],
      author: { ...author, date },
      committer: { ...committer, date },
      message,
    });
    const commit = { type: "commit", content } as const;
    return { ...parseCommit(await objectId(commit), content), objects: [commit, ...objects] };
  }

  async push({ id, objects }: NewCommit, lease: Lease): Promise<void> {
    await this.#update(lease, { id, pack: await writePack(objects) });
    // Whoever asks again will first want to know whether the branch still holds this commit.
    await this.#keep(await writePack(objects.filter(({ type }) => type === "commit")));
  }

  async whileStaged<Result>(
    { id, objects }: NewCommit,
    name: string,
    work: () => Promise<Result>,
  ): Promise<Result> {
    const ref = STAGING + name;
    const send = (update: Omit<RefUpdate, "ref">): Promise<string | undefined> =>
      sendPack(this.transport, { ref, ...update }, byteBudget(this.limits));
    // An attempt that crashed may have left it behind.
    const from = (await this.#discovery.refs(ref)).get(ref);
    const refusal = await send({ from, to: { id, pack: await writePack(objects) } });
    if (refusal !== undefined) throw new PushRejectedError(name, refusal);
    return work().finally(() => send({ from: id }));
  }

  async deleteBranch(lease: Lease & { expected: string }): Promise<void> {
    // Git skips the comparison for a deletion when it does not have the expected commit.
    const tip = await this.branchTip(lease.branch);
    if (tip === undefined) return;
    if (tip !== lease.expected) throw staleLease(lease);
    await this.#update(lease);
  }

  async #update(lease: Lease, to?: RefUpdate["to"]): Promise<void> {
    const update = { ref: branchRef(lease.branch), from: lease.expected, to };
    const refusal = await sendPack(this.transport, update, byteBudget(this.limits));
    if (refusal === undefined) return;
    // Servers word a lost race in many ways. Where the branch is now tells what happened.
    const tip = await this.branchTip(lease.branch);
    if (tip === to?.id) return;
    throw tip === lease.expected ? new PushRejectedError(lease.branch, refusal) : staleLease(lease);
  }

  async #resolve(revision: Revision): Promise<string> {
    for (const ref of refsFor(revision).filter(isRefName)) {
      const id = (await this.#discovery.refs(ref)).get(ref);
      if (id) return id;
    }
    if ((await this.branchTips()).size > 0) throw this.#noSuch(revision);
    throw new EmptyRepositoryError(`${this.transport.url} has no commits yet. Push a first commit to it.`);
  }

  /** What the cache holds was fetched with some other token. */
  async #proveAccess(id: string): Promise<void> {
    if (!this.#shown.has(id)) await this.#discovery.refs("HEAD");
  }

  #fetchCommit(commit: string, filter: string): Promise<void> {
    const haves = [...this.cached.listed].slice(-HAVES_OFFERED);
    return this.#fetch({ commit, filter, haves }, byteBudget(this.limits));
  }

  async #fetch(request: PackRequest, budget: Budget): Promise<void> {
    const pack = await this.#discovery.using((server) => fetchPack(this.transport, server, request, budget));
    await this.#keep(pack, "haves" in request && request.haves.length > 0);
  }

  #keep(pack: Buffer, isThin = false): Promise<void> {
    return this.cached.grow(() => indexPack(pack, this.cached.store, this.limits, { isThin }));
  }

  async #storedCommit(id: string): Promise<CommitInfo> {
    const { store } = this.cached;
    if (store.find(id)?.type !== "commit") throw this.#noSuch({ commit: id });
    return parseCommit(id, await store.read(id, "commit", new Unpacker(this.limits)));
  }

  #noSuch(revision: Revision): NoSuchRefError {
    const advice = "Check its spelling, and give a commit by its full id.";
    return new NoSuchRefError(`${this.transport.url} has no ${describeRevision(revision)}. ${advice}`);
  }
}

function staleLease({ branch }: Lease): StaleLeaseError {
  return new StaleLeaseError(
    `The branch ${branch} changed in the meantime, so it was left alone. Ask again.`,
  );
}

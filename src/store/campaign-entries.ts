import { gunzipSync, gzipSync } from "node:zlib";
import { sql } from "kysely";
import type { ChangeSet } from "../engine/project/change-set.ts";
import type { FileState } from "../engine/project/source.ts";
import type { Cipher } from "./cipher.ts";
import type { Database } from "./schema.ts";

export type EntryState =
  | "previewing"
  | "ready"
  | "queued"
  | "open"
  | "checks-failing"
  | "merged"
  | "closed"
  | "failed"
  | "issues-raised"
  | "no-change"
  | "not-applicable"
  | "withdrawn";

export interface CampaignEntriesTable {
  campaign_id: string;
  repository_id: number;
  state: EntryState;
  retry_as: EntryState | null;
  branch: string | null;
  /** These two are encrypted, since they hold a repository's name and files. */
  content: string;
  changes: string | null;
}

/** One repository of a campaign. */
export interface StoredEntry {
  repository: { id: number };
  state: EntryState;
  /** For one that has failed, the state in which it starts again. */
  retryAs?: EntryState;
  branch?: string;
}

export class CampaignEntries {
  constructor(
    private readonly database: Database,
    private readonly cipher: Cipher,
  ) {}

  /** Leaves one that exists as it is. */
  async add(campaignId: string, entry: StoredEntry): Promise<void> {
    await this.database
      .insertInto("campaign_entries")
      .values({ ...keyOf(campaignId, entry.repository.id), ...this.#columnsOf(campaignId, entry) })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }

  /** The stored changes stay, unless others are given. */
  async save(campaignId: string, entry: StoredEntry, changes?: ChangeSet): Promise<void> {
    const { id } = entry.repository;
    const packed = changes && this.cipher.encrypt(`campaign-changes/${campaignId}/${id}`, pack(changes));
    await this.database
      .updateTable("campaign_entries")
      .set({ ...this.#columnsOf(campaignId, entry), changes: packed })
      .where((eb) => eb.and(keyOf(campaignId, id)))
      .execute();
  }

  async remove(campaignId: string, repositoryId: number): Promise<void> {
    const key = keyOf(campaignId, repositoryId);
    await this.database
      .deleteFrom("campaign_entries")
      .where((eb) => eb.and(key))
      .execute();
  }

  /** All of a campaign's, or only that of one repository. */
  async list<Entry extends StoredEntry>(campaignId: string, repositoryId?: number): Promise<Entry[]> {
    const rows = await this.database
      .selectFrom("campaign_entries")
      .select(["repository_id", "state", "content"])
      .where((eb) => eb.and({ campaign_id: campaignId, repository_id: repositoryId }))
      .orderBy("repository_id")
      .execute();
    return rows.map(({ repository_id, state, content }) => ({
      ...JSON.parse(this.cipher.decrypt(`campaign-entry/${campaignId}/${repository_id}`, content)),
      state,
    }));
  }

  async changesOf(campaignId: string, repositoryId: number): Promise<ChangeSet> {
    const row = await this.database
      .selectFrom("campaign_entries")
      .select("changes")
      .where((eb) => eb.and(keyOf(campaignId, repositoryId)))
      .executeTakeFirst();
    const purpose = `campaign-changes/${campaignId}/${repositoryId}`;
    return row?.changes ? unpack(this.cipher.decrypt(purpose, row.changes)) : [];
  }

  async hasAny(campaignId: string, states: readonly EntryState[]): Promise<boolean> {
    const entries = this.database.selectFrom("campaign_entries").where("campaign_id", "=", campaignId);
    return Boolean(await entries.select("state").where("state", "in", states).limit(1).executeTakeFirst());
  }

  async campaignsWith(repositoryId: number, branches: readonly string[]): Promise<string[]> {
    if (branches.length === 0) return [];
    const rows = await this.database
      .selectFrom("campaign_entries")
      .select("campaign_id")
      .where("repository_id", "=", repositoryId)
      .where("branch", "in", branches)
      .execute();
    return rows.map((row) => row.campaign_id);
  }

  async queueReady(campaignId: string): Promise<void> {
    await this.database
      .updateTable("campaign_entries")
      .set({ state: "queued" })
      .where((eb) => eb.and({ campaign_id: campaignId, state: "ready" }))
      .execute();
  }

  async restartFailed(campaignId: string): Promise<void> {
    await this.database
      .updateTable("campaign_entries")
      .set({ state: sql<EntryState>`coalesce(retry_as, state)` })
      .where((eb) => eb.and({ campaign_id: campaignId, state: "failed" }))
      .execute();
  }

  #columnsOf(campaignId: string, entry: StoredEntry): Omit<CampaignEntriesTable, keyof Key | "changes"> {
    const { repository, state, retryAs = null, branch = null } = entry;
    const content = this.cipher.encrypt(
      `campaign-entry/${campaignId}/${repository.id}`,
      JSON.stringify(entry),
    );
    return { state, retry_as: retryAs, branch, content };
  }
}

type Key = Pick<CampaignEntriesTable, "campaign_id" | "repository_id">;

function keyOf(campaign_id: string, repository_id: number): Key {
  return { campaign_id, repository_id };
}

function pack(changes: ChangeSet): string {
  const files = changes.map(({ before, after }) =>
    [before, after].map((file) => file && { ...file, bytes: Buffer.from(file.bytes).toString("base64") }),
  );
  return gzipSync(JSON.stringify(files)).toString("base64");
}

function unpack(text: string): ChangeSet {
  const files: ((Omit<FileState, "bytes"> & { bytes: string }) | null)[][] = JSON.parse(
    gunzipSync(Buffer.from(text, "base64")).toString(),
  );
  return files.map((pair) => {
    const [before, after] = pair.map((file) =>
      file ? { ...file, bytes: Buffer.from(file.bytes, "base64") } : undefined,
    );
    return { before, after } as ChangeSet[number];
  });
}

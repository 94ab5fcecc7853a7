import type { Generated, Insertable, SelectQueryBuilder } from "kysely";
import { archiveName, type RugInfo } from "../engine/archive/archive.ts";
import type { Clock } from "./clock.ts";
import { type Database, type Tables, timestamp } from "./schema.ts";

export interface ArchiveTables {
  archive_groups: { name: string; owner_id: number };
  archive_versions: {
    /** `group:artifact`, in lower case. */
    name: string;
    version: string;
    /** The id of the only GitHub owner that may see it. */
    private_to: number | null;
    digest: string;
    details: string;
    published_at: string;
    withdrawn_at: Generated<string | null>;
    content: Buffer;
  };
}

export interface VersionId {
  group: string;
  artifact: string;
  version: string;
}

export interface Origin {
  via: "built-in" | "cli" | "comment" | "tag";
  /** A GitHub login. */
  publisher?: string;
  /** `owner/name`, as it was then. */
  repository?: string;
  /** Only when the server read the files from that commit itself. */
  commit?: string;
}

export interface NewVersion extends VersionId {
  description?: string;
  /** Those that the manifest excludes are here too, with `listed` off. */
  rugs: RugInfo[];
  /** As they resolved at publication. */
  dependencies: VersionId[];
  origin: Origin;
  /** SHA-256 of the package. */
  digest: string;
  /** Of the author's files alone, to tell a repeated publication from a changed one. */
  sourceDigest: string;
}

export interface ArchiveVersion extends NewVersion {
  isPrivate: boolean;
  publishedAt: string;
  isWithdrawn: boolean;
}

export type VersionHeading = Pick<ArchiveVersion, "version" | "digest"> & { name: string };

const COLUMNS = ["details", "private_to", "published_at", "withdrawn_at"] as const;

type Row = { details: string; private_to: number | null; published_at: string; withdrawn_at: string | null };

/** Published archives. Whatever lists them takes the ids of the owners whose private ones may be seen. */
export class Archives {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async versions(name: string, ownerIds: readonly number[]): Promise<ArchiveVersion[]> {
    const rows = await this.visible(ownerIds)
      .select(COLUMNS)
      .where("name", "=", name.toLowerCase())
      .execute();
    return rows.map(toVersion);
  }

  /** Of every version that is not withdrawn. */
  headings(ownerIds: readonly number[]): Promise<VersionHeading[]> {
    return this.visible(ownerIds)
      .select(["name", "version", "digest"])
      .where("withdrawn_at", "is", null)
      .execute();
  }

  async withDigests(digests: readonly string[]): Promise<ArchiveVersion[]> {
    if (digests.length === 0) return [];
    const query = this.database.selectFrom("archive_versions").select(COLUMNS);
    return (await query.where("digest", "in", digests).execute()).map(toVersion);
  }

  async content(digest: string): Promise<Buffer> {
    const query = this.database.selectFrom("archive_versions").select("content");
    return (await query.where("digest", "=", digest).executeTakeFirstOrThrow()).content;
  }

  /** Does nothing if the version exists. */
  async add(version: NewVersion, content: Buffer, privateTo?: number): Promise<void> {
    await this.database
      .insertInto("archive_versions")
      .values(this.toRow(version, content, privateTo))
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }

  /** For built-in archives, where the running release decides what a version holds. */
  async replace(version: NewVersion, content: Buffer): Promise<void> {
    // Not an upsert, which on PostgreSQL can trip over the digest when two processes start together.
    await this.add(version, content);
    const row = this.toRow(version, content);
    await this.database
      .updateTable("archive_versions")
      .set(row)
      .where((is) => is.and({ name: row.name, version: row.version }))
      .execute();
  }

  async withdraw(digest: string): Promise<void> {
    await this.database
      .updateTable("archive_versions")
      .set({ withdrawn_at: timestamp(this.clock.now()) })
      .where("digest", "=", digest)
      .where("withdrawn_at", "is", null)
      .execute();
  }

  async ownerOf(group: string): Promise<number | undefined> {
    const query = this.database.selectFrom("archive_groups").select("owner_id");
    const row = await query.where("name", "=", group.toLowerCase()).executeTakeFirst();
    return row && Number(row.owner_id);
  }

  /** The first claim stands. */
  async claim(group: string, ownerId: number): Promise<void> {
    await this.database
      .insertInto("archive_groups")
      .values({ name: group.toLowerCase(), owner_id: ownerId })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }

  private visible(ownerIds: readonly number[]): SelectQueryBuilder<Tables, "archive_versions", object> {
    return this.database
      .selectFrom("archive_versions")
      .where((is) =>
        is.or([
          is("private_to", "is", null),
          ...(ownerIds.length > 0 ? [is("private_to", "in", ownerIds)] : []),
        ]),
      );
  }

  private toRow(
    details: NewVersion,
    content: Buffer,
    privateTo?: number,
  ): Insertable<Tables["archive_versions"]> {
    return {
      name: archiveName(details).toLowerCase(),
      version: details.version,
      private_to: privateTo ?? null,
      digest: details.digest,
      details: JSON.stringify(details),
      published_at: timestamp(this.clock.now()),
      content,
    };
  }
}

function toVersion(row: Row): ArchiveVersion {
  return {
    ...JSON.parse(row.details),
    isPrivate: row.private_to !== null,
    publishedAt: row.published_at,
    isWithdrawn: row.withdrawn_at !== null,
  };
}

import type { Cipher } from "./cipher.ts";
import type { Clock } from "./clock.ts";
import { type Database, timestamp } from "./schema.ts";

export interface SecretsTable {
  holder: string;
  path: string;
  value: string;
  terms: string;
  set_by: string;
  set_at: string;
}

/** Whose secret it is. By GitHub's id, since a name can pass to someone else. */
export interface Holder {
  kind: "user" | "owner" | "repository";
  id: number;
}

/** Where a secret may go, and whose handlers may send it there. */
export interface SecretTerms {
  hosts: string[];
  /** Shared archives, as `group:artifact`. */
  archives: string[];
  repositories: { id: number; name: string }[];
}

export interface SecretInfo extends SecretTerms {
  path: string;
  setBy: string;
  setAt: string;
}

export interface StoredSecret extends SecretInfo {
  reveal(): string;
}

/** Generic secrets, encrypted. */
export class Secrets {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly cipher: Cipher,
  ) {}

  async set(holder: Holder, path: string, value: string, terms: SecretTerms, setBy: string): Promise<void> {
    const place = { holder: keyOf(holder), path, terms: JSON.stringify(terms) };
    const row = {
      ...place,
      value: this.cipher.encrypt(purposeOf(place), value),
      set_by: setBy,
      set_at: timestamp(this.clock.now()),
    };
    await this.database
      .insertInto("secrets")
      .values(row)
      .onConflict((conflict) => conflict.columns(["holder", "path"]).doUpdateSet(row))
      .execute();
  }

  async find(holder: Holder, path: string): Promise<StoredSecret | undefined> {
    const row = await this.database
      .selectFrom("secrets")
      .selectAll()
      .where("holder", "=", keyOf(holder))
      .where("path", "=", path)
      .executeTakeFirst();
    return row && { ...infoOf(row), reveal: () => this.cipher.decrypt(purposeOf(row), row.value) };
  }

  async list(holder: Holder): Promise<SecretInfo[]> {
    const rows = await this.database
      .selectFrom("secrets")
      .selectAll()
      .where("holder", "=", keyOf(holder))
      .orderBy("path")
      .execute();
    return rows.map(infoOf);
  }

  /** False when there was none. */
  async remove(holder: Holder, path: string): Promise<boolean> {
    const { numDeletedRows } = await this.database
      .deleteFrom("secrets")
      .where("holder", "=", keyOf(holder))
      .where("path", "=", path)
      .executeTakeFirstOrThrow();
    return numDeletedRows > 0;
  }
}

function keyOf({ kind, id }: Holder): string {
  return `${kind}/${id}`;
}

/** The terms are part of it, so whoever can write to the database still cannot send a value elsewhere. */
function purposeOf({ holder, path, terms }: Pick<SecretsTable, "holder" | "path" | "terms">): string {
  return `secrets/${JSON.stringify([holder, path, terms])}`;
}

function infoOf({ path, terms, set_by, set_at }: SecretsTable): SecretInfo {
  return { path, ...JSON.parse(terms), setBy: set_by, setAt: set_at };
}

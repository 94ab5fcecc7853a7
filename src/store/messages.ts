import type { Cipher } from "./cipher.ts";
import type { Database } from "./schema.ts";

export interface MessagesTable {
  /** Shared by the messages that replace one another. */
  series: string;
  address: string;
  /** What its destination calls it, such as a comment's id. */
  reference: string;
  /** Names the step that last wrote it. */
  revision: string;
  content: string;
  /** Whose plan wrote it. */
  repository_id?: number | null;
}

export type StoredMessage<Content> = Omit<MessagesTable, "content"> & { content: Content };

/** The messages that can be updated or clicked. Encrypted, since actions hold parameters. */
export class Messages {
  constructor(
    private readonly database: Database,
    private readonly cipher: Cipher,
  ) {}

  async find<Content>(column: "series" | "reference", value: string): Promise<StoredMessage<Content>[]> {
    const rows = await this.database.selectFrom("messages").selectAll().where(column, "=", value).execute();
    return rows.flatMap((row) => {
      const text = this.cipher.tryDecrypt(purposeOf(row), row.content);
      return text ? { ...row, content: JSON.parse(text) } : [];
    });
  }

  async save(message: StoredMessage<object>): Promise<void> {
    const row = { ...message, content: this.#encrypted(message) };
    await this.database
      .insertInto("messages")
      .values(row)
      .onConflict((conflict) => conflict.columns(["series", "address"]).doUpdateSet(row))
      .execute();
  }

  /** False, with nothing changed, if a later revision has been saved. */
  async amend(message: StoredMessage<object>): Promise<boolean> {
    const { numUpdatedRows } = await this.database
      .updateTable("messages")
      .set({ content: this.#encrypted(message) })
      .where("series", "=", message.series)
      .where("address", "=", message.address)
      .where("revision", "=", message.revision)
      .executeTakeFirstOrThrow();
    return numUpdatedRows > 0;
  }

  #encrypted(message: StoredMessage<object>): string {
    return this.cipher.encrypt(purposeOf(message), JSON.stringify(message.content));
  }
}

function purposeOf({ series, address }: StoredMessage<unknown>): string {
  return `message/${series}/${address}`;
}

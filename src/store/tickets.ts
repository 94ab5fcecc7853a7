import { createHash, randomBytes } from "node:crypto";
import type { Cipher } from "./cipher.ts";
import type { Clock } from "./clock.ts";
import { type Database, timestamp } from "./schema.ts";

/** Data that is handed, for a time, to whoever holds a secret: a session's cookie, or a link. */
export class Tickets {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly cipher: Cipher,
  ) {}

  /** Returns the secret, of which only a hash is kept. A ticket with a `userId` ends when that user is forgotten. */
  async issue(kind: string, content: object, lifetime: number, userId?: number): Promise<string> {
    const now = this.clock.now();
    const secret = randomBytes(32).toString("base64url");
    const hash = hashOf(kind, secret);
    await this.database.deleteFrom("tickets").where("expires_at", "<=", timestamp(now)).execute();
    await this.database
      .insertInto("tickets")
      .values({
        hash,
        user_id: userId,
        content: this.cipher.encrypt(`ticket/${hash}`, JSON.stringify(content)),
        expires_at: timestamp(now + lifetime),
      })
      .execute();
    return secret;
  }

  async find<Content>(kind: string, secret: string): Promise<Content | undefined> {
    const hash = hashOf(kind, secret);
    const row = await this.database
      .selectFrom("tickets")
      .select("content")
      .where("hash", "=", hash)
      .where("expires_at", ">", timestamp(this.clock.now()))
      .executeTakeFirst();
    const text = row && this.cipher.tryDecrypt(`ticket/${hash}`, row.content);
    return text ? JSON.parse(text) : undefined;
  }

  async revoke(kind: string, secret: string): Promise<void> {
    await this.database.deleteFrom("tickets").where("hash", "=", hashOf(kind, secret)).execute();
  }
}

function hashOf(kind: string, secret: string): string {
  return createHash("sha256").update(`${kind}/${secret}`).digest("hex");
}

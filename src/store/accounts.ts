import type { Cipher } from "./cipher.ts";
import type { Clock } from "./clock.ts";
import { type Database, timestamp } from "./schema.ts";

/** A GitHub user. Only `id` survives a rename. */
export interface User {
  id: number;
  login: string;
}

export interface UserTokens {
  access: string;
  /** Both are absent when the App has opted out of tokens that expire. */
  expiresAt?: number;
  refresh?: string;
}

export interface Account {
  user: User;
  tokens: UserTokens;
  /** Changes whenever the tokens are saved. */
  version: string;
}

/** The users who have signed in, with their tokens. */
export class Accounts {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly cipher: Cipher,
  ) {}

  async save({ id, login }: User, tokens: UserTokens): Promise<void> {
    const now = timestamp(this.clock.now());
    const encrypted = this.cipher.encrypt(`user-tokens/${id}`, JSON.stringify(tokens));
    const values = { login, tokens: encrypted, locked_until: now, updated_at: now };
    await this.database
      .insertInto("users")
      .values({ id, ...values })
      .onConflict((conflict) => conflict.column("id").doUpdateSet(values))
      .execute();
  }

  async find(who: { id: number } | { login: string }): Promise<Account | undefined> {
    const row = await this.database
      .selectFrom("users")
      .selectAll()
      .where((eb) =>
        "id" in who ? eb("id", "=", who.id) : eb(eb.fn("lower", ["login"]), "=", who.login.toLowerCase()),
      )
      .orderBy("updated_at", "desc")
      .executeTakeFirst();
    const text = row && this.cipher.tryDecrypt(`user-tokens/${row.id}`, row.tokens);
    if (!(row && text)) return undefined;
    return { user: { id: Number(row.id), login: row.login }, tokens: JSON.parse(text), version: row.tokens };
  }

  /** True for one caller only, until the account is saved or unlocked, or `duration` has passed. */
  async lock({ user, version }: Account, duration: number): Promise<boolean> {
    const now = this.clock.now();
    const { numUpdatedRows } = await this.database
      .updateTable("users")
      .set({ locked_until: timestamp(now + duration) })
      .where("id", "=", user.id)
      .where("tokens", "=", version)
      .where("locked_until", "<=", timestamp(now))
      .executeTakeFirstOrThrow();
    return numUpdatedRows > 0;
  }

  async unlock({ user }: Account): Promise<void> {
    await this.database
      .updateTable("users")
      .set({ locked_until: timestamp(this.clock.now()) })
      .where("id", "=", user.id)
      .execute();
  }

  /** Drops the tokens and the link to Slack, and ends every session. */
  async forget(id: number): Promise<void> {
    await this.database.deleteFrom("users").where("id", "=", id).execute();
    await this.database.deleteFrom("slack_users").where("user_id", "=", id).execute();
    await this.database.deleteFrom("tickets").where("user_id", "=", id).execute();
  }
}

import type { Database } from "./schema.ts";

export interface SlackTables {
  slack_channels: { id: string; repository_id: number; owner_id: number; content: string };
  slack_users: SlackUser;
  slack_posts: SlackPost;
}

/** A Slack user, and the GitHub account that they signed in to. */
export interface SlackUser {
  id: string;
  name: string;
  /** These two are GitHub's. */
  user_id: number;
  login: string;
}

/** Where Slack put a message that can be updated or clicked. */
export interface SlackPost {
  reference: string;
  channel: string;
  ts: string;
  repository_id: number;
}

interface Channel {
  id: string;
  repository: { id: number; ownerId: number };
}

/** What in Slack stands for what on GitHub. */
export class SlackLinks {
  constructor(private readonly database: Database) {}

  async channels<Link extends Channel>(column: "id" | "owner_id", value: string | number): Promise<Link[]> {
    const query = this.database.selectFrom("slack_channels").select("content").where(column, "=", value);
    return (await query.orderBy("id").execute()).map(({ content }) => JSON.parse(content));
  }

  async saveChannel<Link extends Channel>(link: Link): Promise<void> {
    const { id, repository } = link;
    const values = {
      repository_id: repository.id,
      owner_id: repository.ownerId,
      content: JSON.stringify(link),
    };
    await this.database
      .insertInto("slack_channels")
      .values({ id, ...values })
      .onConflict((conflict) => conflict.column("id").doUpdateSet(values))
      .execute();
  }

  async forgetChannel(id: string): Promise<void> {
    await this.database.deleteFrom("slack_channels").where("id", "=", id).execute();
  }

  users(): Promise<SlackUser[]> {
    return this.database.selectFrom("slack_users").selectAll().orderBy("name").execute();
  }

  /** In any letter case. */
  user(column: "id" | "name" | "login", value: string): Promise<SlackUser | undefined> {
    return this.database
      .selectFrom("slack_users")
      .selectAll()
      .where((eb) => eb(eb.fn("lower", [column]), "=", value.toLowerCase()))
      .executeTakeFirst();
  }

  /** Replaces any earlier link of either account. */
  async saveUser(user: SlackUser): Promise<void> {
    await this.database.transaction().execute(async (transaction) => {
      await transaction
        .deleteFrom("slack_users")
        .where((eb) => eb("id", "=", user.id).or("user_id", "=", user.user_id))
        .execute();
      await transaction.insertInto("slack_users").values(user).execute();
    });
  }

  async forgetUser(id: string): Promise<void> {
    await this.database.deleteFrom("slack_users").where("id", "=", id).execute();
  }

  post(
    which: Pick<SlackPost, "reference"> | Pick<SlackPost, "channel" | "ts">,
  ): Promise<SlackPost | undefined> {
    return this.database
      .selectFrom("slack_posts")
      .selectAll()
      .where((eb) => eb.and(which))
      .executeTakeFirst();
  }

  async savePost(post: SlackPost): Promise<void> {
    await this.database
      .insertInto("slack_posts")
      .values(post)
      .onConflict((conflict) => conflict.column("reference").doUpdateSet(post))
      .execute();
  }
}

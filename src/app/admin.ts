// What an operator does to the database, beside a running App or without one.
import { existsSync } from "node:fs";
import { RugError } from "../engine/errors.ts";
import { cipherFor } from "../store/cipher.ts";
import { systemClock } from "../store/clock.ts";
import type { Connection, FaultListener } from "../store/connection.ts";
import { connect, migrate, sqlitePath, versionOf } from "../store/database.ts";
import { isInUse } from "../store/dialects/sqlite.ts";
import type { JobQueue } from "../store/job-queue.ts";
import { backUp, restore } from "../store/maintenance/backup.ts";
import { checkKey, forgetKey, reencryptAll } from "../store/maintenance/keys.ts";
import { openStore, type StoreSettings } from "../store/store.ts";

export class Admin {
  constructor(
    private readonly settings: StoreSettings,
    private readonly onFault: FaultListener,
  ) {}

  async withJobs<Result>(use: (jobs: JobQueue) => Promise<Result>): Promise<Result> {
    const store = await this.withExisting(() => openStore(this.settings, systemClock, this.onFault));
    return use(store.jobs).finally(() => store.close());
  }

  backUp(path: string): Promise<number> {
    return this.withExisting((connection) => backUp(connection, path));
  }

  restore(path: string): Promise<number> {
    return this.withConnection((connection) => restore(path, connection));
  }

  async moveToPostgres(): Promise<number> {
    if (!this.settings.databaseUrl) throw new RugError("Set DATABASE_URL to the new, empty database.");
    const path = sqlitePath(this.settings);
    const cipher = cipherFor(this.settings);
    await new Admin({ ...this.settings, databaseUrl: undefined }, this.onFault).withExisting(
      async (source) => {
        if (isInUse(path))
          throw new RugError(`Rug is running on ${path}. Stop it first, or later work is left behind.`);
        await migrate(source);
        await checkKey(source, cipher);
      },
    );
    return this.withConnection(async (target) => {
      const rows = await restore(path, target);
      // The other machines will not have the key file of this one.
      await reencryptAll(target, cipher);
      return rows;
    });
  }

  rotateKey(isOldKeyLost: boolean): Promise<number> {
    return this.withExisting(async (connection) => {
      await migrate(connection);
      const cipher = cipherFor(this.settings);
      if (isOldKeyLost) await forgetKey(connection);
      await checkKey(connection, cipher);
      return reencryptAll(connection, cipher);
    });
  }

  /** In the wrong folder, a command must not make an empty database and report on that. */
  private async withExisting<Result>(use: (connection: Connection) => Promise<Result>): Promise<Result> {
    const missing = (name: string): RugError =>
      new RugError(`Rug has no database at ${name}. Use the App's RUG_DATA_DIR or DATABASE_URL.`);
    const path = sqlitePath(this.settings);
    if (!(this.settings.databaseUrl || existsSync(path))) throw missing(path);
    return this.withConnection(async (connection) => {
      if (!(await versionOf(connection))) throw missing(connection.name);
      return use(connection);
    });
  }

  private async withConnection<Result>(use: (connection: Connection) => Promise<Result>): Promise<Result> {
    const connection = await connect(this.settings, this.onFault);
    return use(connection).finally(() => connection.database.destroy());
  }
}

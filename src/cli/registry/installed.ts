import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, rename, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { messageOf, RugError } from "../../engine/errors.ts";
import { versionName } from "../../registry/package/format.ts";
import type { ArchiveVersion, VersionId } from "../../store/archives.ts";
import { warn } from "../terminal.ts";

export interface InstalledVersion
  extends Pick<ArchiveVersion, keyof VersionId | "description" | "rugs" | "digest" | "isWithdrawn"> {
  /** The App's URL. Absent for one that was installed from a folder. */
  app?: string;
}

/** Packages on this machine: for each version its record, and its content under its digest. Never unpacked. */
export class InstalledArchives {
  readonly #folder = join(process.env.XDG_DATA_HOME || join(homedir(), ".local", "share"), "rug", "archives");

  async all(): Promise<InstalledVersion[]> {
    const names = existsSync(this.#folder) ? await readdir(this.#folder) : [];
    const records = names
      .filter((name) => name.endsWith(".json"))
      .map((name) => this.#record(join(this.#folder, name)));
    return (await Promise.all(records)).flat();
  }

  content(version: InstalledVersion): Promise<Buffer> {
    return readFile(this.#path(`${version.digest}.tgz`)).catch((error: unknown) => {
      const name = versionName(version);
      throw new RugError(`${name} cannot be read (${messageOf(error)}). Run \`rug install ${name}\`.`);
    });
  }

  /** The record goes last, so that a crash leaves no version without its content. */
  async add(version: InstalledVersion, content: Buffer): Promise<void> {
    try {
      await mkdir(this.#folder, { recursive: true, mode: 0o700 });
      await this.#write(`${version.digest}.tgz`, content);
      await this.#write(`${versionName(version).toLowerCase()}.json`, JSON.stringify(version));
    } catch (error) {
      throw new RugError(
        `Cannot write to ${this.#folder} (${messageOf(error)}). Set XDG_DATA_HOME to a folder of yours.`,
      );
    }
  }

  async #record(path: string): Promise<InstalledVersion[]> {
    try {
      return [JSON.parse(await readFile(path, "utf8"))];
    } catch (error) {
      warn(`${path} cannot be read (${messageOf(error)}). Install that archive again.`);
      return [];
    }
  }

  async #write(name: string, data: Buffer | string): Promise<void> {
    const draft = this.#path(randomUUID());
    await writeFile(draft, data);
    await rename(draft, this.#path(name));
  }

  /** Names come from the App, so nothing in one may act as a separator. */
  #path(name: string): string {
    return join(this.#folder, encodeURIComponent(name));
  }
}

import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve, sep } from "node:path";
import {
  type Archive,
  type ArchiveReference,
  type ArchiveResolvers,
  archiveName,
} from "../engine/archive/archive.ts";
import { ARCHIVE_FOLDER } from "../engine/archive/layout.ts";
import { Engine } from "../engine/engine.ts";
import { readLimits } from "../engine/limits.ts";
import { folderSource } from "../engine/project/folder.ts";
import type { ProjectSource } from "../engine/project/source.ts";
import { builtInArchives, findAmong } from "../registry/built-in.ts";
import { UsageError } from "./exit.ts";
import { firstWorker } from "./first-worker.ts";
import type { GlobalOptions } from "./global-options.ts";
import { warn } from "./terminal.ts";
import { refreshTypings } from "./typings.ts";

/** The engine of one command, and the archives that it can reach from this machine. */
export class Workspace {
  readonly engine: Engine;
  readonly #cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "rug");
  readonly #warnings = new Set<string>();
  #shared: Promise<Archive[]> | undefined;

  /** Runs a command's work, and takes its exit code from it. */
  static async run(options: GlobalOptions, work: (workspace: Workspace) => Promise<number>): Promise<void> {
    const workspace = new Workspace(options);
    try {
      process.exitCode = await work(workspace);
    } finally {
      await workspace.engine.close();
    }
  }

  private constructor(private readonly options: GlobalOptions) {
    this.engine = new Engine({
      limits: readLimits(process.env),
      firstWorker: firstWorker(),
      cacheDirectory: join(this.#cache, "bundles"),
    });
  }

  /** The archives that are there for every project, the most trusted first. */
  sharedArchives(): Promise<Archive[]> {
    this.#shared ??= builtInArchives(this.engine);
    return this.#shared;
  }

  /** Installed, or else fetched from the App. */
  async publishedArchive(reference: ArchiveReference): Promise<Archive | undefined> {
    const { AppClient } = await import("./registry/app-client.ts");
    const { PublishedArchives } = await import("./registry/published.ts");
    return new PublishedArchives(this.engine, AppClient.from(this.options)).find(reference);
  }

  load(source: ProjectSource): Promise<Archive> {
    return this.engine.load(source, this.resolvers());
  }

  /** The archive that an author is working on. */
  async localArchive(folder = "."): Promise<Archive> {
    const root = requireArchiveRoot(folder);
    refreshTypings(root);
    return this.load(await folderSource(root));
  }

  /** Rugs and test steps are bundled apart, and both fetch packages. */
  #warnOnce(message: string): void {
    if (!this.#warnings.has(message)) warn(message);
    this.#warnings.add(message);
  }

  resolvers(): Required<Omit<ArchiveResolvers, "packagesId">> {
    return {
      findArchive: async (reference) =>
        findAmong(await this.sharedArchives(), reference) ?? this.publishedArchive(reference),
      onMissingArchive: (reference) =>
        warn(
          `The dependency ${archiveName(reference)} ${reference.range} is not here, so its Rugs cannot run.`,
        ),
      fetchPackages: async (request) => {
        const { npmPackageFetcher } = await import("../registry/npm/fetcher.ts");
        return npmPackageFetcher({
          cacheDirectory: join(this.#cache, "npm"),
          limits: this.engine.limits,
          offline: this.options.offline,
          warn: (message) => this.#warnOnce(message),
        })(request);
      },
    };
  }
}

/** The folder that holds `.atomist`. Authors also work from inside `.atomist`, where their package.json is. */
export function archiveRoot(folder: string): string | undefined {
  const here = resolve(folder);
  if (existsSync(join(here, ARCHIVE_FOLDER))) return here;
  const inside = `${here}${sep}`.lastIndexOf(`${sep}${ARCHIVE_FOLDER}${sep}`);
  return inside === -1 ? undefined : here.slice(0, inside + 1);
}

export function requireArchiveRoot(folder: string): string {
  const root = archiveRoot(folder);
  if (root) return root;
  throw new UsageError(
    `${resolve(folder)} has no ${ARCHIVE_FOLDER} folder. Run this in an archive's folder.`,
  );
}

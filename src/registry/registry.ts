import { LRUCache } from "lru-cache";
import { type Archive, type ArchiveReference, archiveName } from "../engine/archive/archive.ts";
import type { Engine } from "../engine/engine.ts";
import { groupBy } from "../engine/group-by.ts";
import { MEGABYTE } from "../engine/limits.ts";
import { type FileState, readFiles } from "../engine/project/source.ts";
import type { TestReport } from "../engine/testing/report.ts";
import type { ArchiveVersion, VersionId } from "../store/archives.ts";
import type { Store } from "../store/store.ts";
import { NoSuchArchiveError } from "./errors.ts";
import { type ArchivePackage, unpack, versionName } from "./package/format.ts";
import { loadPackage } from "./package/load.ts";
import { type SearchHit, type SearchQuery, searchAmong } from "./search.ts";
import { storeBuiltIn } from "./store-built-in.ts";
import { testReportOf } from "./test-report.ts";
import { newestFirst, pickVersion } from "./versions.ts";

/** Who is looking. */
export interface Viewer {
  /** The GitHub ids of the owners whose private archives they may see. */
  ownerIds: readonly number[];
}

export const SIGNED_OUT: Viewer = { ownerIds: [] };

type RegistryStore = Pick<Store, "archives" | "testReports">;

const CACHE_BYTES = 256 * MEGABYTE;

/** The published and the built-in archives. What a viewer may not see is, to them, not there. */
export class Registry {
  /** By digest. Access is checked before every look into it. */
  readonly #loaded = new LRUCache<string, Archive>({ max: 100, maxSize: CACHE_BYTES });
  readonly #reports = new LRUCache<string, Promise<TestReport>>({ max: 100 });
  #builtIn: Archive[] = [];

  static async open(store: RegistryStore, engine: Engine): Promise<Registry> {
    const registry = new Registry(store, engine);
    registry.#builtIn = await storeBuiltIn(store.archives, engine);
    return registry;
  }

  private constructor(
    private readonly store: RegistryStore,
    private readonly engine: Engine,
  ) {}

  /** The versions that this release ships. Those of earlier releases can still be pinned. */
  get builtIn(): readonly Archive[] {
    return this.#builtIn;
  }

  /** The listed Rugs of each archive's latest version, best first. An empty query gives all. */
  async search(viewer: Viewer, query: SearchQuery = {}): Promise<SearchHit<ArchiveVersion>[]> {
    const byName = groupBy(await this.store.archives.headings(viewer.ownerIds), ({ name }) => name);
    const latest = [...byName.values()].flatMap((headings) => pickVersion(headings)?.digest ?? []);
    return searchAmong(await this.store.archives.withDigests(latest), query);
  }

  /** Newest first, withdrawn ones included. */
  async versions(viewer: Viewer, archive: Omit<VersionId, "version">): Promise<ArchiveVersion[]> {
    return newestFirst(await this.store.archives.versions(archiveName(archive), viewer.ownerIds));
  }

  /** With its Rugs and origin. Without a range, the latest. */
  async find(
    viewer: Viewer,
    reference: Omit<ArchiveReference, "range"> & { range?: string },
  ): Promise<ArchiveVersion | undefined> {
    return pickVersion(await this.versions(viewer, reference), reference.range);
  }

  async load(viewer: Viewer, id: VersionId): Promise<Archive> {
    const version = await this.require(viewer, id);
    const known = this.#loaded.get(version.digest);
    if (known) return known;
    const contents = await this.#unpack(version);
    const archive = await loadPackage(this.engine, contents, version.digest, (dependency) =>
      this.load(viewer, dependency),
    );
    this.#loaded.set(version.digest, archive, { size: sizeOf(contents) });
    return archive;
  }

  /** From its publication. A built-in archive's scenarios run when this is first asked for. */
  async testReport(viewer: Viewer, id: VersionId): Promise<TestReport> {
    const { digest } = await this.require(viewer, id);
    const { testReports } = this.store;
    const kept = await testReports.find(digest);
    if (kept) return kept;
    const report =
      this.#reports.get(digest) ??
      this.load(viewer, id).then((archive) => testReportOf(archive, { engine: this.engine, testReports }));
    this.#reports.set(digest, report);
    return report.catch((error: unknown) => {
      this.#reports.delete(digest);
      throw error;
    });
  }

  /** The author's files, without npm packages. */
  async files(viewer: Viewer, id: VersionId): Promise<FileState[]> {
    return readFiles((await this.load(viewer, id)).source);
  }

  /** The package, for whoever installs it to check against its digest. */
  async download(viewer: Viewer, id: VersionId): Promise<Buffer> {
    return this.store.archives.content((await this.require(viewer, id)).digest);
  }

  /** That exact version, or a `NoSuchArchiveError`. */
  async require(viewer: Viewer, id: VersionId): Promise<ArchiveVersion> {
    const found = (await this.versions(viewer, id)).find(({ version }) => version === id.version);
    if (found) return found;
    throw new NoSuchArchiveError(`There is no archive ${versionName(id)}. Check its name and version.`);
  }

  async #unpack(version: ArchiveVersion): Promise<ArchivePackage> {
    return unpack(await this.store.archives.content(version.digest), version, this.engine.limits);
  }
}

function sizeOf({ files, npmFiles }: ArchivePackage): number {
  return [...files.map(({ bytes }) => bytes), ...npmFiles.values()].reduce(
    (sum, { length }) => sum + length,
    1,
  );
}

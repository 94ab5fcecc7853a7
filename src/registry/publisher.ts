import {
  type Archive,
  type ArchiveReference,
  archiveName,
  type PackageFetcher,
} from "../engine/archive/archive.ts";
import { digestOf } from "../engine/archive/archive-source.ts";
import type { Engine, RepositoryOpener } from "../engine/engine.ts";
import { RugError } from "../engine/errors.ts";
import { settingFor } from "../engine/limits.ts";
import type { ProjectSource } from "../engine/project/source.ts";
import { isPassing, type TestReport } from "../engine/testing/report.ts";
import type { ArchiveVersion, Origin, VersionId } from "../store/archives.ts";
import type { Store } from "../store/store.ts";
import { ForbiddenGroupError, TooManyPublicationsError, VersionTakenError } from "./errors.ts";
import { LOCAL_GROUP, OUR_GROUP } from "./names.ts";
import { buildPackage, publishedSource } from "./package/build.ts";
import { versionId, versionName } from "./package/format.ts";
import { type Registry, SIGNED_OUT, type Viewer } from "./registry.ts";
import { testReportOf } from "./test-report.ts";

/** A GitHub user or organisation. */
export interface Owner {
  id: number;
  login: string;
}

export interface Publication {
  id: VersionId;
  /** The caller has checked that the publisher may write to a repository of this owner. */
  owner: Owner;
  isPrivate: boolean;
  origin: Origin;
  /** Called only once the publication is allowed. */
  read(): Promise<ProjectSource>;
}

export type PublishOutcome =
  | { status: "published" | "already-published"; version: ArchiveVersion; report: TestReport }
  | { status: "tests-failed"; id: VersionId; report: TestReport };

export interface PublisherTools {
  store: Pick<Store, "archives" | "rateLimits" | "testReports">;
  registry: Registry;
  engine: Engine;
  fetchPackages: PackageFetcher;
  /** For scenarios that start from a public repository. */
  openRepository?: RepositoryOpener;
}

const HOUR = 3_600_000;

/** Builds, tests and stores archives. Every way of publishing ends here. */
export class Publisher {
  constructor(private readonly tools: PublisherTools) {}

  /** A group stays with the account that first published to it, whoever has that name later. */
  async owns(owner: Owner, group: string): Promise<boolean> {
    const holder = await this.tools.store.archives.ownerOf(group);
    return holder === undefined ? owner.login.toLowerCase() === group.toLowerCase() : holder === owner.id;
  }

  /** Safe to repeat. What the author must mend is refused with a `RugError`. */
  async publish({ id, owner, isPrivate, origin, read }: Publication): Promise<PublishOutcome> {
    const { store, engine, fetchPackages, openRepository } = this.tools;
    await this.#authorize(owner, id.group);
    await this.#takeTurn(owner);
    const source = await publishedSource(await read(), engine.limits);
    const sourceDigest = await digestOf(source);
    const ownView = { ownerIds: [owner.id] };
    const earlier = await this.#existing(ownView, id, sourceDigest);
    if (earlier) return { status: "already-published", ...earlier };

    const { archive, content, digest } = await buildPackage(engine, source, id, {
      fetchPackages,
      findArchive: (reference) => this.#dependency(isPrivate ? ownView : SIGNED_OUT, id, reference),
    });
    const report = await testReportOf(archive, { engine, testReports: store.testReports, openRepository });
    if (!isPassing(report)) return { status: "tests-failed", id, report };

    await store.archives.claim(id.group, owner.id);
    await this.#authorize(owner, id.group);
    const dependencies = archive.dependencies.map(({ manifest }) => versionId(manifest));
    const details = { description: archive.manifest.description, rugs: archive.rugs, dependencies, origin };
    await store.archives.add(
      { ...id, ...details, digest, sourceDigest },
      content,
      isPrivate ? owner.id : undefined,
    );
    // Of two publications at once, the first to be stored stands.
    const stored = await this.#existing(ownView, id, sourceDigest);
    if (!stored) throw new Error(`${versionName(id)} was not stored`);
    return { status: "published", ...stored };
  }

  /** Takes a version out of search and ranges. Whoever pinned it, or depends on it, keeps it. */
  async withdraw(owner: Owner, id: VersionId): Promise<void> {
    await this.#authorize(owner, id.group);
    const { digest } = await this.tools.registry.require({ ownerIds: [owner.id] }, id);
    await this.tools.store.archives.withdraw(digest);
  }

  async #authorize(owner: Owner, group: string): Promise<void> {
    refuseReserved(group);
    if (await this.owns(owner, group)) return;
    throw new ForbiddenGroupError(
      owner.login.toLowerCase() === group
        ? `The group ${group} belongs to the GitHub account that had this name before. Publish under another owner.`
        : `The group ${group} does not belong to ${owner.login}, the owner of this repository.`,
    );
  }

  async #takeTurn({ id, login }: Owner): Promise<void> {
    const most = this.tools.engine.limits.publicationsPerHour;
    const wait = await this.tools.store.rateLimits.take(`publish/${id}`, most, HOUR);
    if (wait === 0) return;
    const limit = `${most} publications an hour (${settingFor("publicationsPerHour")})`;
    throw new TooManyPublicationsError(
      `${login} has reached the limit of ${limit}. Try again in ${Math.ceil(wait / 60)} min.`,
      wait,
    );
  }

  async #existing(
    viewer: Viewer,
    id: VersionId,
    sourceDigest: string,
  ): Promise<{ version: ArchiveVersion; report: TestReport } | undefined> {
    const { registry } = this.tools;
    const version = await registry.find(viewer, { ...id, range: id.version });
    if (!version) return undefined;
    if (version.isWithdrawn || version.sourceDigest !== sourceDigest) {
      const state = version.isWithdrawn ? "was withdrawn" : "is already published with other content";
      throw new VersionTakenError(
        `${versionName(id)} ${state}, and a version never changes. Publish a higher one.`,
      );
    }
    return { version, report: await registry.testReport(viewer, version) };
  }

  async #dependency(viewer: Viewer, id: VersionId, reference: ArchiveReference): Promise<Archive> {
    const { registry } = this.tools;
    const version = await registry.find(viewer, reference);
    if (version) return registry.load(viewer, version);
    const there = (await registry.versions(viewer, reference)).filter(({ isWithdrawn }) => !isWithdrawn);
    const next =
      there.length > 0
        ? `Its newest versions are ${there
            .slice(0, 5)
            .map(({ version }) => version)
            .join(", ")}.`
        : "Publish that first, or name your own copy in the manifest. A public archive can depend only on public ones.";
    throw new RugError(
      `${versionName(id)} depends on ${archiveName(reference)} ${reference.range}, which cannot be found. ${next}`,
    );
  }
}

export function refuseReserved(group: string): void {
  if (![OUR_GROUP, LOCAL_GROUP].includes(group.toLowerCase())) return;
  throw new ForbiddenGroupError(
    `The group ${group} is reserved. Publish under the name of your GitHub account or organisation.`,
  );
}

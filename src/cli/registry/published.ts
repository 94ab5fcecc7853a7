import { type Archive, type ArchiveReference, archiveName } from "../../engine/archive/archive.ts";
import type { Engine } from "../../engine/engine.ts";
import { RugError } from "../../engine/errors.ts";
import { isSameArchive } from "../../registry/names.ts";
import { PACKAGE_SHARES, unpack, versionId, versionName } from "../../registry/package/format.ts";
import { loadPackage } from "../../registry/package/load.ts";
import { readBounded } from "../../registry/package/tar.ts";
import { pickVersion, toVersion } from "../../registry/versions.ts";
import type { ArchiveVersion, VersionId } from "../../store/archives.ts";
import { warn } from "../terminal.ts";
import { type AppClient, AppRefusal, archivePath, UnreachableError } from "./app-client.ts";
import { InstalledArchives, type InstalledVersion } from "./installed.ts";

/** Published archives, as this machine reaches them. Whatever is fetched from the App stays installed. */
export class PublishedArchives {
  readonly #installed = new InstalledArchives();

  constructor(
    private readonly engine: Engine,
    private readonly app?: AppClient,
  ) {}

  /** An exact version that is installed needs no App. A range asks it, and falls back on what is here. */
  async find(reference: ArchiveReference, dependents: readonly string[] = []): Promise<Archive | undefined> {
    const known = (await this.#installed.all()).filter((version) => isSameArchive(version, reference));
    const here = pickVersion(known, reference.range);
    if (here && toVersion(reference.range)) return this.#load(here, dependents);
    const there = await versionAt(this.app, reference).catch((error: unknown) => {
      if (!(here && error instanceof UnreachableError)) throw error;
      warn(`${error.message} Using the installed ${versionName(here)}.`);
    });
    if (there && !known.some(({ digest }) => digest === there.digest)) await this.#download(there);
    const chosen = there ?? here;
    return chosen && this.#load(chosen, dependents);
  }

  /** Fetches a version and all that it depends on, whatever is here. Returns them, itself last. */
  async install(
    reference: ArchiveReference,
    done: ArchiveVersion[] = [],
    asked = new Set<string>(),
  ): Promise<ArchiveVersion[]> {
    const version = await versionAt(this.app, reference);
    if (!version) throw notPublished(reference);
    if (asked.has(version.digest)) return done;
    asked.add(version.digest);
    for (const id of version.dependencies) await this.install({ ...id, range: id.version }, done, asked);
    await this.#download(version);
    done.push(version);
    return done;
  }

  async #download(version: ArchiveVersion): Promise<void> {
    const { app, engine } = this;
    const response = await app?.request(`${archivePath(version)}/package`);
    if (!response?.body) throw notPublished({ ...version, range: version.version });
    const content = await readBounded(response.body, engine.limits, PACKAGE_SHARES);
    await unpack(content, version, engine.limits);
    const { description, rugs, digest, isWithdrawn } = version;
    await this.#installed.add(
      { ...versionId(version), description, rugs, digest, isWithdrawn, app: app?.url },
      content,
    );
  }

  async #load(version: InstalledVersion, dependents: readonly string[]): Promise<Archive> {
    const chain = [...dependents, versionName(version)];
    if (dependents.includes(versionName(version)))
      throw new RugError(
        `The dependencies form a cycle: ${chain.join(" → ")}. Install these archives again.`,
      );
    const contents = await unpack(await this.#installed.content(version), version, this.engine.limits);
    return loadPackage(this.engine, contents, version.digest, async (id: VersionId) => {
      const reference = { ...id, range: id.version };
      const dependency = await this.find(reference, chain);
      if (dependency) return dependency;
      throw new RugError(
        `${versionName(version)} depends on ${versionName(id)}, which is not installed. Run \`rug install ${versionName(version)}\`.`,
      );
    });
  }
}

/** Undefined without an App, or when it has no such version for this user. */
export async function versionAt(
  app: AppClient | undefined,
  { group, artifact, range }: ArchiveReference,
): Promise<ArchiveVersion | undefined> {
  try {
    const found = await app?.json<{ versions: ArchiveVersion[] }>(archivePath({ group, artifact }));
    return pickVersion(found?.versions ?? [], range);
  } catch (error) {
    if (error instanceof AppRefusal && error.status === 404) return undefined;
    throw error;
  }
}

export function notPublished(reference: ArchiveReference): RugError {
  const name = archiveName(reference) + (reference.range === "latest" ? "" : `@${reference.range}`);
  return new RugError(
    `The App has no ${name}. \`rug search\` shows what it has; a private archive needs GITHUB_TOKEN.`,
  );
}

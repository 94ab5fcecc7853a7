import semver from "semver";
import ssri from "ssri";
import { z } from "zod";
import { RugError } from "../../engine/errors.ts";
import { MEGABYTE } from "../../engine/limits.ts";
import type { Allowance } from "./allowance.ts";
import { configuredRegistry } from "./configured-registry.ts";
import { download, NotInRegistry } from "./download.ts";
import type { LockedPackage } from "./manifests.ts";
import { PackageCache } from "./package-cache.ts";
import type { PackageSpec, Release } from "./specs.ts";

const LARGEST_LISTING = 40 * MEGABYTE;
/** How long a range keeps meaning the same version before the registry is asked again. */
const FRESH_MS = 24 * 60 * 60 * 1000;

const Dist = z.object({
  integrity: z.string().optional(),
  shasum: z.string().optional(),
  tarball: z.string().optional(),
});

const Listing = z.object({
  "dist-tags": z.record(z.string(), z.string()).catch({}),
  versions: z.record(z.string(), z.object({ dist: Dist.catch({}) })).catch({}),
});

export interface RegistryOptions {
  cacheDirectory: string;
  /** The one that the operator's npm uses, by default. It may hold a user and password. */
  registry?: string;
  offline?: boolean;
  warn?(message: string): void;
}

/** Asks one registry, and only for what the cache lacks. */
export class RegistryClient {
  readonly #cache: PackageCache;
  #registry: string | undefined;

  constructor(private readonly options: RegistryOptions) {
    this.#cache = new PackageCache(options.cacheDirectory);
    this.#registry = options.registry;
  }

  async pick(spec: PackageSpec): Promise<Release> {
    const key = `release ${spec.name} ${spec.range}`;
    const known = await this.#remembered(key);
    if (known?.isFresh) return known.release;
    try {
      const release = chooseRelease(spec, await this.#listing(spec.name));
      await this.#cache.write(key, JSON.stringify(release));
      return release;
    } catch (error) {
      if (known) return known.release;
      throw error;
    }
  }

  /** Versions get unpublished, and an old archive should outlive that: the next one up takes its place. */
  async pinnedTarball({ name, version, integrity }: LockedPackage, allowance: Allowance): Promise<Buffer> {
    const key = `successor ${name} ${version}`;
    let successor = (await this.#remembered(key))?.release;
    if (!successor) {
      try {
        const release = integrity ? { name, version, integrity } : await this.pick({ name, range: version });
        return await this.tarball(release, allowance);
      } catch (error) {
        if (!(error instanceof NotInRegistry)) throw error;
        const listing = await this.#listing(name);
        const next = semver.minSatisfying(Object.keys(listing.versions), `>=${version}`);
        if (!next || next === version) throw error;
        successor = chooseRelease({ name, range: next }, listing);
        await this.#cache.write(key, JSON.stringify(successor));
      }
    }
    this.options.warn?.(
      `The lockfile's ${name}@${version} is no longer published. Using ${successor.version}.`,
    );
    return this.tarball(successor, allowance);
  }

  async tarball(release: Release, allowance: Allowance): Promise<Buffer> {
    const label = `${release.name}@${release.version}`;
    const cached = await this.#cache.read(`tarball ${label}`);
    if (cached && ssri.checkData(cached.bytes, release.integrity)) return cached.bytes;
    const url = tarballUrl(await this.#base(label), release);
    const bytes = await download(label, url, allowance.bytes, "*/*");
    if (!bytes) throw allowance.tooLarge(label);
    if (!ssri.checkData(bytes, release.integrity)) {
      throw new RugError(
        `The npm package ${label} does not match its integrity hash, so it was not used. If the archive has a lockfile, regenerate it.`,
      );
    }
    await this.#cache.write(`tarball ${label}`, bytes);
    return bytes;
  }

  async #remembered(key: string): Promise<{ release: Release; isFresh: boolean } | undefined> {
    const cached = await this.#cache.read(key);
    const release = cached && ((await parseJson(cached.bytes).catch(() => undefined)) as Release | undefined);
    return release && { release, isFresh: (cached?.ageMs ?? 0) < FRESH_MS };
  }

  async #listing(name: string): Promise<z.infer<typeof Listing>> {
    const url = new URL(name.replace("/", "%2f"), await this.#base(name));
    const accept = "application/vnd.npm.install-v1+json, application/json";
    const bytes = await download(name, url, LARGEST_LISTING, accept);
    const listing = Listing.safeParse(bytes && (await parseJson(bytes).catch(() => undefined)));
    if (listing.success) return listing.data;
    throw new RugError(`The npm registry's list of versions for ${name} is too large or is not JSON.`);
  }

  async #base(wanted: string): Promise<URL> {
    if (this.options.offline) {
      throw new RugError(`The npm package ${wanted} is not in the cache. Run once without --offline.`);
    }
    this.#registry ??= await configuredRegistry();
    if (!URL.canParse(this.#registry)) throw new RugError("npm's registry setting is not a URL. Correct it.");
    return new URL(this.#registry.replace(/\/*$/, "/"));
  }
}

async function parseJson(bytes: Buffer): Promise<unknown> {
  return JSON.parse(bytes.toString());
}

/** As npm chooses: `latest` when it fits, else the highest that does. */
function chooseRelease({ name, range }: PackageSpec, listing: z.infer<typeof Listing>): Release {
  const tags = new Map(Object.entries(listing["dist-tags"]));
  const latest = tags.get("latest") ?? "";
  const highest = semver.maxSatisfying(Object.keys(listing.versions), range);
  const version = semver.valid(tags.get(range) ?? (semver.satisfies(latest, range) ? latest : highest));
  const dist = version ? listing.versions[version]?.dist : undefined;
  if (!version || !dist) {
    throw new NotInRegistry(
      `No version of the npm package ${name} matches ${range}. Check the range in package.json.`,
    );
  }
  const integrity = dist.integrity ?? ssri.fromHex(dist.shasum ?? "", "sha1")?.toString() ?? "";
  return { name, version, integrity, tarball: dist.tarball };
}

/** A listing can point anywhere, so its address is taken only within the registry. */
function tarballUrl(base: URL, { name, version, tarball = "" }: Release): URL {
  const listed = URL.canParse(tarball) ? new URL(tarball) : undefined;
  if (listed?.origin === base.origin) {
    return Object.assign(listed, { username: base.username, password: base.password });
  }
  return new URL(`${name}/-/${name.replace(/^@.*\//, "")}-${version}.tgz`, base);
}

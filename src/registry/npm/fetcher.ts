import type { PackageFetcher, PackageRequest } from "../../engine/archive/archive.ts";
import { PACKAGE_JSON } from "../../engine/archive/manifest.ts";
import { DEFAULT_LIMITS, type Limits } from "../../engine/limits.ts";
import { readPlainText } from "../../engine/project/encoding.ts";
import { Allowance } from "./allowance.ts";
import { archiveRanges, type LockedPackage, packageRanges, readLockfile } from "./manifests.ts";
import { RegistryClient, type RegistryOptions } from "./registry-client.ts";
import { fits, type PackageSpec, type Release, readSpec } from "./specs.ts";
import { unpack } from "./unpack.ts";

const SUPPLIED_BY_SDK = /^@atomist\/(rug|rugs|cortex)$/;

export interface NpmOptions extends RegistryOptions {
  limits?: Limits;
}

/** Lays packages out in memory as `npm ci` would on disk, but only those imported, and running no script. */
export function npmPackageFetcher({ limits = DEFAULT_LIMITS, ...options }: NpmOptions): PackageFetcher {
  const client = new RegistryClient(options);
  return (request) => new Installation(client, new Allowance(limits), request).run();
}

interface Need {
  /** What the import calls it. */
  name: string;
  range: string;
  /** The folder of the package that needs it, with a trailing slash, or "" for the archive. */
  from: string;
}

class Installation {
  readonly #files = new Map<string, Uint8Array>();
  /** What each folder holds or is reserved for. */
  readonly #layout: Map<string, LockedPackage>;
  /** The part of the layout that the lockfile did not give. */
  readonly #picked = new Map<string, Release>();
  readonly #unpacked = new Set<string>();
  readonly #needs: Need[];

  constructor(
    private readonly client: RegistryClient,
    private readonly allowance: Allowance,
    { names, packageJson = "{}", lockfile = "{}" }: PackageRequest,
  ) {
    this.#layout = readLockfile(lockfile);
    const ranges = archiveRanges(packageJson, PACKAGE_JSON);
    this.#needs = names.flatMap((name) => {
      // npm hoists, so archives import packages that only their lockfile lists.
      const range = ranges.get(name) ?? this.#layout.get(`node_modules/${name}`)?.version;
      return range === undefined ? [] : [{ name, range, from: "" }];
    });
  }

  /** Breadth first, so that no package is later shadowed by one placed nearer to its importer. */
  async run(): Promise<Map<string, Uint8Array>> {
    for (const need of this.#needs) {
      const isBundled =
        need.from !== "" && this.#files.has(`${need.from}node_modules/${need.name}/package.json`);
      if (isBundled || SUPPLIED_BY_SDK.test(need.name)) continue;
      const spec = readSpec(need.name, need.range, need.from ? `${need.from}package.json` : PACKAGE_JSON);
      const folder = await this.#place(need, spec);
      if (!this.#unpacked.has(folder)) await this.#unpack(folder);
    }
    return this.#files;
  }

  async #place({ name, from }: Need, spec: PackageSpec): Promise<string> {
    const visible = lookupFolders(from, name).find((folder) => this.#layout.has(folder));
    if (visible && fits(this.#layout.get(visible) as LockedPackage, spec)) return visible;
    const folder = `${visible ? from : ""}node_modules/${name}`;
    const release = await this.client.pick(spec);
    this.#layout.set(folder, release);
    this.#picked.set(folder, release);
    return folder;
  }

  async #unpack(folder: string): Promise<void> {
    this.#unpacked.add(folder);
    this.allowance.takePackage();
    const placed = this.#layout.get(folder) as LockedPackage;
    const picked = this.#picked.get(folder);
    const tarball = await (picked
      ? this.client.tarball(picked, this.allowance)
      : this.client.pinnedTarball(placed, this.allowance));
    const files = await unpack(placed.name, tarball, this.allowance);
    for (const [path, bytes] of files) this.#files.set(`${folder}/${path}`, bytes);
    const path = `${folder}/package.json`;
    const ranges = packageRanges(readPlainText(this.#files.get(path) ?? Buffer.from("{}"), path), path);
    for (const [dependency, range] of ranges)
      this.#needs.push({ name: dependency, range, from: `${folder}/` });
  }
}

/** Where Node looks for a package, nearest first. */
function lookupFolders(from: string, name: string): string[] {
  const outer = [...from.matchAll(/(?<=^|\/)node_modules\//g)].map(({ index }) => from.slice(0, index));
  return [from, ...outer.reverse()].map((parent) => `${parent}node_modules/${name}`);
}

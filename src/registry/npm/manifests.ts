import semver from "semver";
import { z } from "zod";
import { messageOf, RugError } from "../../engine/errors.ts";

const LOCKFILE = ".atomist/package-lock.json";

const Ranges = z.record(z.string(), z.string()).catch({});

const PackageJson = z.object({
  dependencies: Ranges,
  devDependencies: Ranges,
  optionalDependencies: Ranges,
  peerDependencies: Ranges,
  peerDependenciesMeta: z.record(z.string(), z.object({ optional: z.boolean().optional() })).catch({}),
});

const LockEntry = z.object({
  name: z.string().optional(),
  version: z.string().optional(),
  integrity: z.string().optional().catch(undefined),
});

const NestedEntry = LockEntry.extend({
  get dependencies() {
    return z.record(z.string(), NestedEntry).optional();
  },
});

const Lockfile = NestedEntry.extend({ packages: z.record(z.string(), LockEntry).optional() });

export interface LockedPackage {
  name: string;
  version: string;
  integrity?: string;
}

/** What an archive's scripts and steps may import. */
export function archiveRanges(text: string, path: string): Map<string, string> {
  const json = parse(PackageJson, text, path);
  const { peerDependencies, devDependencies, optionalDependencies, dependencies } = json;
  return new Map(
    Object.entries({ ...peerDependencies, ...devDependencies, ...optionalDependencies, ...dependencies }),
  );
}

/** What a package cannot do without. */
export function packageRanges(text: string, path: string): Map<string, string> {
  const json = parse(PackageJson, text, path);
  const peers = Object.entries(json.peerDependencies).filter(
    ([name]) => !json.peerDependenciesMeta[name]?.optional,
  );
  const own = Object.entries(json.dependencies).filter(
    ([name]) => !Object.hasOwn(json.optionalDependencies, name),
  );
  return new Map([...peers, ...own]);
}

/** A lockfile of version 1, 2 or 3, by install folder: `node_modules/a/node_modules/b`. */
export function readLockfile(text: string): Map<string, LockedPackage> {
  const lockfile = parse(Lockfile, text, LOCKFILE);
  const entries = lockfile.packages ? Object.entries(lockfile.packages) : flatten(lockfile, "");
  return new Map(
    entries.flatMap(([folder, entry]): [string, LockedPackage][] => {
      // Version 1 writes an alias as its version.
      const [, alias, written = entry.version] = /^npm:(.+)@(.+)$/.exec(entry.version ?? "") ?? [];
      const name = alias ?? entry.name ?? folder.replace(/^.*node_modules\//, "");
      const version = semver.valid(written);
      return version ? [[folder, { name, version, integrity: entry.integrity }]] : [];
    }),
  );
}

function flatten(parent: z.infer<typeof NestedEntry>, prefix: string): [string, z.infer<typeof LockEntry>][] {
  return Object.entries(parent.dependencies ?? {}).flatMap(([name, entry]) => {
    const folder = `${prefix}node_modules/${name}`;
    return [[folder, entry], ...flatten(entry, `${folder}/`)];
  });
}

function parse<Shape>(schema: z.ZodType<Shape>, text: string, path: string): Shape {
  try {
    return schema.parse(JSON.parse(text));
  } catch (error) {
    const fault = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new RugError(`npm would not accept this file. Repair or regenerate it. ${fault}`, { path });
  }
}

import { type Archive, archiveName, type RugInfo, type RugKind } from "../engine/archive/archive.ts";
import { nearestNames } from "../engine/nearest.ts";
import type { ProjectSource } from "../engine/project/source.ts";
import type { RugName } from "./names.ts";
import { isInRange } from "./versions.ts";

export interface FoundRug {
  archive: Archive;
  rug: RugInfo;
}

export type Resolution =
  | ({ status: "found" } & FoundRug)
  /** It exists, but is a generator where an editor was asked for, for instance. */
  | ({ status: "other-kind" } & FoundRug)
  | ({ status: "other-version" } & FoundRug)
  | { status: "unknown"; nearest: FoundRug[] };

/** Looks through archives in the order of their trust. Letter case matters only when it tells two apart. */
export function resolveRug(archives: readonly Archive[], wanted: RugName, kind?: RugKind): Resolution {
  const all = archives.flatMap((archive) => archive.rugs.map((rug) => ({ archive, rug })));
  const isOfKind = ({ rug }: FoundRug): boolean => kind === undefined || rug.kind === kind;
  const named = all.filter(
    ({ archive, rug }) =>
      isSame(rug.name, wanted.name) &&
      (!wanted.archive || isSame(archiveName(archive.manifest), wanted.archive)),
  );
  const ofKind = named.filter(isOfKind);
  const fitting = ofKind.filter(
    ({ archive }) => !wanted.version || isInRange(archive.manifest.version, wanted.version),
  );
  const [first] = fitting;
  if (first) {
    const exact = fitting.find(({ archive, rug }) => archive === first.archive && rug.name === wanted.name);
    return { status: "found", ...(exact ?? first) };
  }
  if (ofKind[0]) return { status: "other-version", ...ofKind[0] };
  if (named[0]) return { status: "other-kind", ...named[0] };
  const offered = all.filter((found) => found.rug.listed && isOfKind(found));
  const nearest = nearestNames(
    wanted.name,
    offered.map(({ rug }) => rug.name),
  );
  return {
    status: "unknown",
    nearest: nearest.flatMap((name) => offered.find(({ rug }) => rug.name === name) ?? []),
  };
}

/**
 * Whether an archive that failed to load may define this Rug. If not, the fault need not stop
 * someone who asked for a Rug from another archive.
 */
export async function mayDefine(broken: ProjectSource, { name }: RugName): Promise<boolean> {
  const paths = broken.entries
    .map(({ path }) => path)
    .filter((path) => /^\.atomist\/(?!node_modules|tests)/.test(path));
  const contents = await broken.read(paths);
  return contents.some((bytes) => Buffer.from(bytes).toString().toLowerCase().includes(name.toLowerCase()));
}

function isSame(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

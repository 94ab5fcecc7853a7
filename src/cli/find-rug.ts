import type { Command } from "commander";
import { configIn } from "../delivery/config/file.ts";
import { type Archive, archiveName, type RugKind } from "../engine/archive/archive.ts";
import { hasArchive } from "../engine/archive/layout.ts";
import { RugError } from "../engine/errors.ts";
import { folderSource } from "../engine/project/folder.ts";
import type { ProjectSource } from "../engine/project/source.ts";
import { formatRugName, parseArchiveName, parseRugName, type RugName } from "../registry/names.ts";
import { type FoundRug, mayDefine, type Resolution, resolveRug } from "../registry/resolve.ts";
import { asUsage, UsageError } from "./exit.ts";
import type { GlobalOptions } from "./global-options.ts";
import { aKind, runCommandFor } from "./print/rug.ts";
import { warn } from "./terminal.ts";
import { archiveRoot, type Workspace } from "./workspace.ts";

/** The original's own archives, which its guides name, are no longer published. */
const DISCONTINUED_GROUP = "atomist:";

export interface LookupOptions extends GlobalOptions {
  local?: boolean;
  archiveVersion?: string;
}

export interface Lookup {
  name: string;
  kind?: RugKind;
  /** The project whose own `.atomist` comes first. The current folder, by default. */
  project?: ProjectSource;
  /** The archives that the project trusts. By default, those in its `.github/rug.yml`. */
  listed?: string[];
  options: LookupOptions;
}

export function addLookupOptions(command: Command): Command {
  return command
    .option("-l, --local", "look only in the current folder's archive")
    .option("-a, --archive-version <version>", "the archive's version, or a range");
}

/** `isPublished`: it comes from the App or was installed, as opposed to the project's own and the built-in. */
export async function findRug(
  workspace: Workspace,
  lookup: Lookup,
): Promise<FoundRug & { isPublished: boolean }> {
  const { kind, options, project } = lookup;
  const wanted = readName(lookup);
  const archives = options.local
    ? [await workspace.localArchive()]
    : await ownArchive(workspace, wanted, project);
  let resolution = resolveRug(archives, wanted, kind);
  const published: Archive[] = [];
  if (resolution.status !== "found" && !options.local) {
    const shared = await workspace.sharedArchives();
    if (!wanted.archive) published.push(...(await listedArchives(workspace, lookup)));
    else if (resolveRug(shared, wanted, kind).status !== "found")
      published.push(...(await namedArchive(workspace, wanted)));
    archives.push(...published, ...shared);
    resolution = resolveRug(archives, wanted, kind);
    if (resolution.status === "unknown") resolution = successor(shared, wanted, kind) ?? resolution;
  }
  if (resolution.status === "found")
    return { ...resolution, isPublished: published.includes(resolution.archive) };
  throw new UsageError(explainMiss(resolution, wanted, kind, archives));
}

function readName({ name, options }: Lookup): RugName {
  const parsed = asUsage(() => parseRugName(name));
  return { ...parsed, version: parsed.version ?? options.archiveVersion };
}

async function listedArchives(workspace: Workspace, { project, listed }: Lookup): Promise<Archive[]> {
  const archives: Archive[] = [];
  for (const name of listed ?? (project && (await configIn(project)).archives) ?? []) {
    const archive = await workspace.publishedArchive(parseArchiveName(name));
    if (archive) archives.push(archive);
    else warn(`.github/rug.yml lists ${name}, which is not here. Run \`rug install ${name}\`.`);
  }
  return archives;
}

async function namedArchive(
  workspace: Workspace,
  { archive = "", version = "latest" }: RugName,
): Promise<Archive[]> {
  const found = await workspace.publishedArchive({ ...parseArchiveName(archive), range: version });
  return found ? [found] : [];
}

async function ownArchive(
  workspace: Workspace,
  wanted: RugName,
  project?: ProjectSource,
): Promise<Archive[]> {
  const root = project ? undefined : archiveRoot(".");
  const source = root ? await folderSource(root) : project;
  if (!source || !hasArchive(source)) return [];
  try {
    return [await workspace.load(source)];
  } catch (error) {
    if (!(error instanceof RugError) || (await mayDefine(source, wanted))) throw error;
    warn(`This project's own Rugs cannot be read. ${error.message}`);
    return [];
  }
}

function successor(shared: Archive[], wanted: RugName, kind?: RugKind): Resolution | undefined {
  if (!wanted.archive?.startsWith(DISCONTINUED_GROUP)) return undefined;
  const found = resolveRug(shared, { name: wanted.name }, kind);
  if (found.status !== "found") return undefined;
  warn(
    `${wanted.archive} is discontinued. Using ${found.rug.name} of ${archiveName(found.archive.manifest)}.`,
  );
  return found;
}

function explainMiss(
  miss: Exclude<Resolution, { status: "found" }>,
  wanted: RugName,
  kind: RugKind | undefined,
  archives: Archive[],
): string {
  if (miss.status === "other-kind") {
    return `${miss.rug.name} is ${aKind(miss.rug.kind)}, not ${aKind(kind ?? "Rug")}. Try: ${runCommandFor(miss.rug)}`;
  }
  if (miss.status === "other-version") {
    const { manifest } = miss.archive;
    return `${formatRugName(wanted)} is not here. ${archiveName(manifest)} is at version ${manifest.version}.`;
  }
  if (wanted.archive && !archives.some(({ manifest }) => archiveName(manifest) === wanted.archive)) {
    const archive = formatRugName({ name: wanted.archive, version: wanted.version });
    return `The archive ${archive} is neither installed nor to be had from an App. Check its name, and set RUG_URL; a private one also needs GITHUB_TOKEN.`;
  }
  const fullName = ({ archive, rug }: FoundRug): string => `${archiveName(archive.manifest)}:${rug.name}`;
  const nearest = miss.nearest.map((found) => `\n  ${fullName(found)}  ${found.rug.description}`).join("");
  const searched = archives.map(({ manifest }) => archiveName(manifest)).join(", ") || "any archive here";
  const next = nearest ? `Did you mean:${nearest}` : "`rug describe ARCHIVE` lists an archive's Rugs.";
  return `There is no ${kind ?? "Rug"} ${formatRugName(wanted)} in ${searched}. ${next}`;
}

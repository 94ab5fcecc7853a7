import type { Command } from "commander";
import { type Archive, archiveName, type RugKind } from "../engine/archive/archive.ts";
import { hasArchive } from "../engine/archive/layout.ts";
import { RugError } from "../engine/errors.ts";
import { folderSource } from "../engine/project/folder.ts";
import type { ProjectSource } from "../engine/project/source.ts";
import { formatRugName, parseRugName, type RugName } from "../registry/names.ts";
import { type FoundRug, mayDefine, type Resolution, resolveRug } from "../registry/resolve.ts";
import { UsageError } from "./exit.ts";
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
  options: LookupOptions;
}

export function addLookupOptions(command: Command): Command {
  return command
    .option("-l, --local", "look only in the current folder's archive")
    .option("-a, --archive-version <version>", "the archive's version, or a range");
}

export async function findRug(workspace: Workspace, lookup: Lookup): Promise<FoundRug> {
  const { kind, options, project } = lookup;
  const wanted = readName(lookup);
  const archives = options.local
    ? [await workspace.localArchive()]
    : await ownArchive(workspace, wanted, project);
  let resolution = resolveRug(archives, wanted, kind);
  if (resolution.status !== "found" && !options.local) {
    const shared = await workspace.sharedArchives();
    archives.push(...shared);
    resolution = resolveRug(archives, wanted, kind);
    if (resolution.status === "unknown") resolution = successor(shared, wanted, kind) ?? resolution;
  }
  if (resolution.status === "found") return resolution;
  throw new UsageError(explainMiss(resolution, wanted, kind, archives));
}

function readName({ name, options }: Lookup): RugName {
  try {
    const parsed = parseRugName(name);
    return { ...parsed, version: parsed.version ?? options.archiveVersion };
  } catch (error) {
    throw error instanceof RugError ? new UsageError(error.reason) : error;
  }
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
  const fullName = ({ archive, rug }: FoundRug): string => `${archiveName(archive.manifest)}:${rug.name}`;
  const nearest = miss.nearest.map((found) => `\n  ${fullName(found)}  ${found.rug.description}`).join("");
  const searched = archives.map(({ manifest }) => archiveName(manifest)).join(", ") || "any archive here";
  const next = nearest ? `Did you mean:${nearest}` : "`rug describe ARCHIVE` lists an archive's Rugs.";
  return `There is no ${kind ?? "Rug"} ${formatRugName(wanted)} in ${searched}. ${next}`;
}

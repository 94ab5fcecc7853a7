import type { Command } from "commander";
import type { Limits } from "../../engine/limits.ts";
import { folderSource } from "../../engine/project/folder.ts";
import type { ProjectSource } from "../../engine/project/source.ts";
import { idOf, publishedSource } from "../../registry/package/build.ts";
import type { VersionId } from "../../store/archives.ts";
import type { GlobalOptions } from "../global-options.ts";
import { requireArchiveRoot } from "../workspace.ts";

export interface ArchiveOptions extends GlobalOptions {
  archiveGroup?: string;
  archiveArtifact?: string;
  archiveVersion?: string;
}

export function addArchiveOptions(command: Command): Command {
  return command
    .option("--archive-group <group>", "in place of the manifest's group")
    .option("--archive-artifact <artifact>", "in place of the manifest's artifact")
    .option("-a, --archive-version <version>", "in place of the manifest's version")
    .option("--json", "report as JSON");
}

/** The archive in the current folder, under the name that the options give it. */
export async function currentArchive(
  options: ArchiveOptions,
  limits: Limits,
): Promise<{ id: VersionId; source: ProjectSource }> {
  const project = await folderSource(requireArchiveRoot("."));
  const { archiveGroup: group, archiveArtifact: artifact, archiveVersion: version } = options;
  return {
    id: await idOf(project, { group, artifact, version }),
    source: await publishedSource(project, limits),
  };
}

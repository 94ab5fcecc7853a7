import { archiveName } from "../../engine/archive/archive.ts";
import { versionId } from "../../registry/package/format.ts";
import { newestFirst } from "../../registry/versions.ts";
import { EXIT } from "../exit.ts";
import type { GlobalOptions } from "../global-options.ts";
import { Workspace } from "../workspace.ts";
import { InstalledArchives, type InstalledVersion } from "./installed.ts";

export interface ArchiveHere extends Omit<InstalledVersion, "app" | "digest"> {
  /** "built in", "a folder" or an App's URL. */
  from: string;
}

/** The built-in and the installed archives, by name and then newest first. */
export async function archivesHere(options: GlobalOptions): Promise<ArchiveHere[]> {
  const archives: ArchiveHere[] = [];
  await Workspace.run(options, async (workspace) => {
    for (const { manifest, rugs } of await workspace.sharedArchives()) {
      archives.push({
        ...versionId(manifest),
        description: manifest.description,
        rugs,
        isWithdrawn: false,
        from: "built in",
      });
    }
    return EXIT.done;
  });
  for (const { app, ...version } of await new InstalledArchives().all())
    archives.push({ ...version, from: app ?? "a folder" });
  return newestFirst(archives).sort((a, b) => archiveName(a).localeCompare(archiveName(b), "en"));
}

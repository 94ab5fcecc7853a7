import type { Command } from "commander";
import { parseArchiveName } from "../../registry/names.ts";
import { buildPackage } from "../../registry/package/build.ts";
import { versionId, versionName } from "../../registry/package/format.ts";
import { asUsage, EXIT } from "../exit.ts";
import { AppClient } from "../registry/app-client.ts";
import { type ArchiveOptions, addArchiveOptions, currentArchive } from "../registry/archive-options.ts";
import { InstalledArchives, type InstalledVersion } from "../registry/installed.ts";
import { PublishedArchives } from "../registry/published.ts";
import { stdout, styled, warn } from "../terminal.ts";
import { Workspace } from "../workspace.ts";

export function define(command: Command): void {
  command.argument("[archive]", "group:artifact[@version]; without one, the current folder's archive");
  addArchiveOptions(command).action((name?: string) => {
    const options = command.optsWithGlobals<ArchiveOptions>();
    return Workspace.run(options, async (workspace) => {
      const versions = await (name === undefined
        ? installFolder(workspace, options)
        : installPublished(workspace, name, options));
      for (const version of versions) {
        if (version.isWithdrawn) warn(`${versionName(version)} was withdrawn by its publisher.`);
        if (!options.json) stdout.line(styled("green", "Installed "), versionName(version));
      }
      if (options.json)
        stdout.json({
          installed: versions.map((version) => ({ ...versionId(version), digest: version.digest })),
        });
      return EXIT.done;
    });
  });
}

function installPublished(
  { engine }: Workspace,
  name: string,
  options: ArchiveOptions,
): Promise<InstalledVersion[]> {
  const reference = asUsage(() => parseArchiveName(name));
  const range = options.archiveVersion ?? reference.range;
  return new PublishedArchives(engine, AppClient.required(options)).install({ ...reference, range });
}

async function installFolder(workspace: Workspace, options: ArchiveOptions): Promise<InstalledVersion[]> {
  const { engine } = workspace;
  const { id, source } = await currentArchive(options, engine.limits);
  const { archive, content, digest } = await buildPackage(engine, source, id, workspace.resolvers());
  const version = {
    ...id,
    description: archive.manifest.description,
    rugs: archive.rugs,
    digest,
    isWithdrawn: false,
  };
  await new InstalledArchives().add(version, content);
  return [version];
}

import type { Command } from "commander";
import { versionName } from "../../registry/package/format.ts";
import type { GlobalOptions } from "../global-options.ts";
import { columns, count } from "../print/text.ts";
import { archivesHere } from "../registry/archives-here.ts";
import { stdout } from "../terminal.ts";

export function define(command: Command): void {
  command
    .option("-f, --filter <text>", "only archives with this in their group:artifact@version")
    .option("--json", "report as JSON")
    .action(async () => {
      const options = command.optsWithGlobals<GlobalOptions & { filter?: string }>();
      // The original took `artifact=spring*`.
      const wanted = (options.filter ?? "").replace(/^(group|artifact|version)=|\*/g, "").toLowerCase();
      const archives = (await archivesHere(options))
        .filter((archive) => versionName(archive).toLowerCase().includes(wanted))
        .map((archive) => ({
          ...archive,
          rugs: archive.rugs.filter(({ listed }) => listed).map(({ name }) => name),
        }));
      if (options.json) return stdout.json({ archives });
      const rows = archives.map((archive) => [
        versionName(archive),
        count(archive.rugs.length, "Rug"),
        archive.from + (archive.isWithdrawn ? " (withdrawn)" : ""),
      ]);
      stdout.line(rows.length > 0 ? columns(rows) : "No archive here matches.");
    });
}

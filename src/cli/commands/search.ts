import { type Command, Option } from "commander";
import { isSameArchive } from "../../registry/names.ts";
import { type HitData, hitData, readKind, type SearchQuery, searchAmong } from "../../registry/search.ts";
import { pickVersion } from "../../registry/versions.ts";
import { asUsage } from "../exit.ts";
import type { GlobalOptions } from "../global-options.ts";
import { columns } from "../print/text.ts";
import { AppClient } from "../registry/app-client.ts";
import { archivesHere } from "../registry/archives-here.ts";
import { stderr, stdout } from "../terminal.ts";

interface SearchOptions extends GlobalOptions {
  tag: string[];
  kind?: string;
  type?: string;
}

export function define(command: Command): void {
  command
    .argument("[words...]", "each must occur in a Rug's name, description or tags")
    .option(
      "-T, --tag <tag>",
      "only with this tag; can be repeated",
      (tag, tags: string[]) => [...tags, tag],
      [],
    )
    .option("-K, --kind <kind>", "only editors, generators, command-handlers …")
    .addOption(new Option("--type <kind>").hideHelp())
    .addOption(new Option("-O, --operations").hideHelp())
    .option("--json", "report as JSON")
    .action(async (words: string[]) => {
      const options = command.optsWithGlobals<SearchOptions>();
      const query = {
        text: words.join(" "),
        tags: options.tag,
        kind: asUsage(() => readKind(options.kind ?? options.type)),
      };
      const app = AppClient.from(options);
      const rugs = await (app ? searchApp(app, query) : searchHere(query, options));
      if (options.json) return stdout.json({ rugs });
      const rows = rugs.map((rug) => [`${rug.archive}:${rug.name}`, rug.version, rug.kind, rug.description]);
      stdout.line(rows.length > 0 ? columns(rows) : "No Rug matches. Try fewer words.");
      if (!app)
        stderr.line("Only this machine's archives were searched. RUG_URL or --app names an App to search.");
    });
}

async function searchApp(app: AppClient, { text = "", tags = [], kind }: SearchQuery): Promise<HitData[]> {
  const query = new URLSearchParams({ q: text, kind: kind ?? "" });
  for (const tag of tags) query.append("tag", tag);
  return (await app.json<{ rugs: HitData[] }>(`rugs?${query}`)).rugs;
}

async function searchHere(query: SearchQuery, options: GlobalOptions): Promise<HitData[]> {
  const all = await archivesHere(options);
  const latest = all.filter(
    (archive) => archive === pickVersion(all.filter((other) => isSameArchive(archive, other))),
  );
  return searchAmong(latest, query).map(hitData);
}

import { type Command, Option } from "commander";
import { type Archive, archiveName, type RugKind } from "../../engine/archive/archive.ts";
import { didYouMean } from "../../engine/nearest.ts";
import { ARCHIVE_NAME, parseArchiveName } from "../../registry/names.ts";
import { isInRange } from "../../registry/versions.ts";
import { EXIT, UsageError } from "../exit.ts";
import { addLookupOptions, findRug, type LookupOptions } from "../find-rug.ts";
import { archiveData, printArchive, printDependencies, printRug, rugData } from "../print/describe.ts";
import { stdout } from "../terminal.ts";
import { archiveRoot, Workspace } from "../workspace.ts";

const KINDS: RugKind[] = [
  "editor",
  "generator",
  "reviewer",
  "predicate",
  "executor",
  "command-handler",
  "event-handler",
  "response-handler",
];
const TYPES = ["archive", "dependencies", ...KINDS];

interface DescribeOptions extends LookupOptions {
  output?: "json" | "yaml";
}

interface Description {
  data: unknown;
  print(): void;
}

export function define(command: Command): void {
  command
    .usage("[options] [type] [name]")
    .argument("[type]", `optional: ${TYPES.join(", ")}`)
    .argument("[name]", "a Rug, or group:artifact; without one, the current folder's archive");
  addLookupOptions(command)
    .option("--json", "report as JSON")
    .addOption(new Option("--output <format>", "report as data").choices(["json", "yaml"]))
    .addOption(new Option("-O, --operations").hideHelp())
    .action((first?: string, second?: string) => {
      const options = command.optsWithGlobals<DescribeOptions>();
      const hasType = first !== undefined && TYPES.includes(first);
      if (!hasType && second !== undefined) {
        throw new UsageError(
          `"${first}" is not a type. Give a name alone, or after one of: ${TYPES.join(", ")}.`,
        );
      }
      return Workspace.run(options, async (workspace) => {
        const [type, name] = hasType ? [first, second] : [undefined, first];
        const { data, print } = await describe(workspace, type, name, options);
        if (options.output === "yaml") stdout.write((await import("yaml")).stringify(data));
        else if (options.json || options.output) stdout.json(data);
        else print();
        return EXIT.done;
      });
    });
}

async function describe(
  workspace: Workspace,
  type: string | undefined,
  name: string | undefined,
  options: DescribeOptions,
): Promise<Description> {
  const kind = KINDS.find((known) => known === type);
  if (kind && name === undefined) throw new UsageError(`Say which ${kind}: \`rug describe ${kind} NAME\`.`);
  if (name !== undefined && (kind || !(type || ARCHIVE_NAME.test(name)))) {
    const found = await findRug(workspace, { name, kind, options });
    return { data: rugData(found), print: () => printRug(found, options.local ? ["-l", name] : [name]) };
  }
  const archive = await findArchive(workspace, name, options);
  const print = type === "dependencies" ? printDependencies : printArchive;
  return { data: archiveData(archive), print: () => print(archive) };
}

async function findArchive(
  workspace: Workspace,
  name: string | undefined,
  options: LookupOptions,
): Promise<Archive> {
  if (name === undefined) return workspace.localArchive();
  const [wanted = "", range = options.archiveVersion ?? "latest"] = name.split("@");
  const own = options.local || archiveRoot(".") ? [await workspace.localArchive()] : [];
  const archives = options.local ? own : [...own, ...(await workspace.sharedArchives())];
  const found = archives.find(
    ({ manifest }) => archiveName(manifest) === wanted && isInRange(manifest.version, range),
  );
  if (found) return found;
  const published =
    !options.local &&
    ARCHIVE_NAME.test(name) &&
    (await workspace.publishedArchive({ ...parseArchiveName(wanted), range }));
  if (published) return published;
  const known = archives.map(({ manifest }) => `${archiveName(manifest)}@${manifest.version}`);
  const next = didYouMean(wanted, known) || ` These are here: ${known.join(", ") || "none"}.`;
  throw new UsageError(`There is no archive ${wanted}${range === "latest" ? "" : `@${range}`}.${next}`);
}

import { spawnSync } from "node:child_process";
import { type Command, Option } from "commander";
import { readLimits } from "../../engine/limits.ts";
import { readFiles } from "../../engine/project/source.ts";
import type { TestReport } from "../../engine/testing/report.ts";
import { runPath } from "../../registry/button.ts";
import { parseVersionName, versionName } from "../../registry/package/format.ts";
import { compress, writeTar } from "../../registry/package/tar.ts";
import type { ArchiveVersion } from "../../store/archives.ts";
import { asUsage, EXIT } from "../exit.ts";
import { isWrong, printSummary, scenarioPrinter } from "../print/test-report.ts";
import { columns, count } from "../print/text.ts";
import { AppClient, AppRefusal, archivePath } from "../registry/app-client.ts";
import { type ArchiveOptions, addArchiveOptions, currentArchive } from "../registry/archive-options.ts";
import { printError, stdout, styled } from "../terminal.ts";

interface PublishOptions extends ArchiveOptions {
  repo?: string;
  private?: boolean;
  public?: boolean;
  dryRun?: boolean;
  withdraw?: string;
}

interface Published {
  status: "published" | "already-published";
  version: ArchiveVersion;
  report: TestReport;
}

export function define(command: Command): void {
  addArchiveOptions(command)
    .option("--repo <owner/repo>", "the archive's repository; by default, git's origin")
    .option("--private", "show it only to its owner, as for a private repository")
    .addOption(
      new Option("--public", "publish it although the token cannot see its repository").conflicts("private"),
    )
    .option("-d, --dry-run", "list the files and send nothing")
    .addOption(
      new Option("--withdraw <archive@version>", "take a version out of search and ranges").conflicts(
        "dryRun",
      ),
    )
    .action(async () => {
      const options = command.optsWithGlobals<PublishOptions>();
      if (options.withdraw !== undefined) return withdraw(options.withdraw, options);
      return options.dryRun ? listFiles(options) : publish(options);
    });
}

async function listFiles(options: PublishOptions): Promise<void> {
  const { id, source } = await currentArchive(options, readLimits(process.env));
  const files = source.entries.map(({ path }) => path);
  if (options.json) return stdout.json({ ...id, files });
  stdout.line(
    `${files.join("\n")}\n${versionName(id)} would hold ${count(files.length, "file")}. Nothing was sent.`,
  );
}

async function publish(options: PublishOptions): Promise<void> {
  const { id, source } = await currentArchive(options, readLimits(process.env));
  const app = AppClient.required(options);
  app.requireToken();
  const query = new URLSearchParams({
    repository: options.repo ?? originRepository() ?? "",
  });
  if (options.private || options.public) query.set("visibility", options.private ? "private" : "public");
  const body = new Uint8Array(await compress(writeTar(await readFiles(source))));
  try {
    const published = await app.json<Published>(`${archivePath(id)}?${query}`, { method: "PUT", body });
    if (options.json) stdout.json(published);
    else printPublished(published, app.url);
  } catch (error) {
    if (!(error instanceof AppRefusal && error.report)) throw error;
    if (options.json) stdout.json({ error: error.message, report: error.report });
    else printFailures(error.report);
    printError(error.message);
    process.exitCode = EXIT.failed;
  }
}

async function withdraw(name: string, options: PublishOptions): Promise<void> {
  const id = asUsage(() => parseVersionName(name));
  const app = AppClient.required(options);
  app.requireToken();
  const answer = await app.json(archivePath(id), { method: "DELETE" });
  if (options.json) stdout.json(answer);
  else stdout.line(`Withdrew ${versionName(id)} from search and from ranges. Whoever pinned it keeps it.`);
}

/** `owner/name`. Only the App knows which GitHub it serves, so the remote's host is not looked at. */
function originRepository(): string | undefined {
  const remote = spawnSync("git", ["remote", "get-url", "origin"], { encoding: "utf8" }).stdout?.trim() ?? "";
  return /:(?:.*\/)?(\w[\w.-]*\/[\w.-]+?)(?:\.git)?\/?$/.exec(remote)?.[1];
}

function printFailures(report: TestReport): void {
  report.scenarios.filter(isWrong).forEach(scenarioPrinter(false));
  printSummary(report);
}

function printPublished({ status, version, report }: Published, appUrl: string): void {
  const name = versionName(version);
  const audience = version.isPrivate ? "Only its owner can see it." : "Anyone can see and run it.";
  if (status === "published") printSummary(report);
  stdout.line(
    styled(
      "green",
      status === "published"
        ? `Published ${name}.`
        : `${name} is already published, with exactly these files.`,
    ),
    ` ${audience}`,
  );
  const { group, artifact } = version;
  const rugs = version.rugs.filter(({ listed }) => listed);
  stdout.line(
    columns(
      rugs.map(({ name }) => [`${group}:${artifact}:${name}`, appUrl + runPath({ group, artifact, name })]),
    ),
  );
}

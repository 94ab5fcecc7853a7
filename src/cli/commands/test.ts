import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import type { Command } from "commander";
import { messageOf, RugError } from "../../engine/errors.ts";
import { scenarioFilter } from "../../engine/testing/filter.ts";
import { isPassing, type TestFilter, type TestReport } from "../../engine/testing/report.ts";
import { EXIT, UsageError } from "../exit.ts";
import type { GlobalOptions } from "../global-options.ts";
import { junitXml } from "../print/junit.ts";
import { printSummary, scenarioPrinter } from "../print/test-report.ts";
import { publicRepositories } from "../repositories.ts";
import { stdout } from "../terminal.ts";
import { watchFolder } from "../watch.ts";
import { requireArchiveRoot, Workspace } from "../workspace.ts";

interface TestOptions extends GlobalOptions {
  changeDir: string;
  tags?: string;
  junit?: string;
  watch?: boolean;
  disableConsoleLog?: boolean;
}

export function define(command: Command): void {
  command
    .argument("[names...]", "parts of the names of features, feature files or scenarios")
    .option("-C, --change-dir <folder>", "the archive to test", ".")
    .option("--tags <expression>", 'such as "@smoke and not @slow"')
    .option("--json", "report as JSON")
    .option("--junit <file>", "also write a JUnit XML report")
    .option("-w, --watch", "run again whenever a file changes")
    .option("--disable-console-log", "leave out what Rugs and steps log")
    .action(async (names: string[]) => {
      const options = command.optsWithGlobals<TestOptions>();
      const root = requireArchiveRoot(options.changeDir);
      const filter = { names, tags: options.tags };
      await scenarioFilter(filter).catch((error: unknown) => {
        throw error instanceof RugError ? new UsageError(error.reason) : error;
      });
      await Workspace.run(options, (workspace) => {
        const run = (): Promise<number> => runTests(workspace, root, filter, options);
        return options.watch ? watchFolder(root, run, options.junit) : run();
      });
    });
}

async function runTests(
  workspace: Workspace,
  root: string,
  filter: TestFilter,
  options: TestOptions,
): Promise<number> {
  const report = await workspace.engine.test({
    archive: await workspace.localArchive(root),
    filter,
    openRepository: options.offline ? undefined : publicRepositories(workspace.engine.limits),
    onScenario: options.json ? undefined : scenarioPrinter(!options.disableConsoleLog && !options.quiet),
  });
  const isEmpty = report.scenarios.length === 0;
  // A misspelt filter must not look like a passing suite.
  if (isEmpty && (filter.names?.length || filter.tags)) {
    throw new UsageError("No scenario matches. Run `rug test` without a filter to see them all.");
  }
  if (options.junit) await writeJunit(options.junit, report);
  if (options.json) stdout.json(report);
  else if (isEmpty) stdout.line("There are no scenarios. Add a .feature file under .atomist/tests/project.");
  else printSummary(report);
  return isPassing(report) ? EXIT.done : EXIT.failed;
}

async function writeJunit(path: string, report: TestReport): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, junitXml(report));
  } catch (error) {
    throw new RugError(`Cannot write the JUnit report to ${path} (${messageOf(error)}).`);
  }
}

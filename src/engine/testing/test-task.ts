import { isTestFile } from "../archive/layout.ts";
import { Session } from "../operations/session.ts";
import { readPlainText } from "../project/encoding.ts";
import { extensionOf } from "../project/paths.ts";
import type { ProjectFiles } from "../project/project-files.ts";
import type { ParentLink } from "../sandbox/parent-link.ts";
import type { SharedArchive, SharedSource } from "../sandbox/shared-sources.ts";
import { scenarioFilter } from "./filter.ts";
import { SCENARIO_FORMATS } from "./formats.ts";
import type { ScenarioHeading, ScenarioResult, TestFilter } from "./report.ts";
import type { Scenario } from "./scenario.ts";

/** A sandbox keeps every object that it was given, so a long suite gets a new one now and then. */
const SCENARIOS_PER_SANDBOX = 100;

export function scenariosTask(
  { source, filter }: { source: SharedSource; filter?: TestFilter },
  parent: ParentLink,
): Promise<ScenarioHeading[]> {
  parent.newBudget();
  return readScenarios(parent.openProject(source), filter).then((all) => all.map(({ heading }) => heading));
}

/**
 * Runs scenarios from the given one on, for as long as one sandbox lasts. Each result goes to the parent
 * at once, so that it is kept even if this worker has to be ended.
 */
export async function testTask(
  { archive, filter, from }: { archive: SharedArchive; filter?: TestFilter; from: number },
  parent: ParentLink,
): Promise<void> {
  const scenarios = await readScenarios(parent.openProject(archive.source), filter);
  let session: Session | undefined;
  const openSession = async (): Promise<Session> => {
    session ??= await Session.start(archive, parent);
    return session;
  };
  for (const { heading, run } of scenarios.slice(from, from + SCENARIOS_PER_SANDBOX)) {
    session?.sandbox.budget.restartClock();
    const verdict = await run(openSession);
    const result: ScenarioResult = { ...heading, ...verdict, log: session?.output.take() ?? [] };
    session?.notes.take();
    const mayGoOn = parent.ask("progress", result);
    if (!mayGoOn || session?.sandbox.budget.exceeded()) return;
  }
}

async function readScenarios(files: ProjectFiles, filter?: TestFilter): Promise<Scenario[]> {
  const found = files.all().flatMap((file) => {
    const format = SCENARIO_FORMATS.find(({ extension }) => extension === extensionOf(file.path));
    return format && isTestFile(file.path) && file.isRegular ? [{ file, format }] : [];
  });
  files.preload(found.map(({ file }) => file));
  const scenarios = await Promise.all(
    found.map(({ file: { path, bytes }, format }) => format.read(path, readPlainText(bytes, path))),
  );
  const isWanted = await scenarioFilter(filter);
  return scenarios.flat().filter(({ heading }) => isWanted(heading));
}

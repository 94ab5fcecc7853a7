// Where an archive keeps what.
import type { ProjectSource } from "../project/source.ts";

export const ARCHIVE_FOLDER = ".atomist";
export const ORIGIN_FILE = ".atomist.yml";

const RUG_FOLDER = /^\.atomist\/(editors|generators|handlers|reviewers|predicates|executors)\//;
const TEST_FOLDER = /^\.atomist\/tests\//;

export function hasArchive(source: ProjectSource): boolean {
  return source.entries.some(({ path }) => path.startsWith(`${ARCHIVE_FOLDER}/`));
}

export function isRugScript(path: string): boolean {
  return (
    RUG_FOLDER.test(path) && (isScript(path) || (path.endsWith(".rug") && !path.includes("/node_modules/")))
  );
}

export function isTestFile(path: string): boolean {
  return TEST_FOLDER.test(path) && !path.includes("/node_modules/");
}

export function isTestScript(path: string): boolean {
  return isTestFile(path) && isScript(path);
}

/** Scenarios in the DSL, which are compiled like scripts. */
export function isScenarioScript(path: string): boolean {
  return isTestFile(path) && path.endsWith(".rt");
}

/** Whether a generator copies this file of its archive. */
export function isModelFile(path: string): boolean {
  return !path.startsWith(`${ARCHIVE_FOLDER}/`) && path !== ORIGIN_FILE;
}

/** The scripts to load, less any `.js` that an earlier `tsc` left beside its source. */
export function scriptPaths(source: ProjectSource, wanted: (path: string) => boolean): string[] {
  const paths = new Set(source.entries.map(({ path }) => path).filter(wanted));
  return [...paths].filter((path) => !(path.endsWith(".js") && paths.has(path.replace(/js$/, "ts")))).sort();
}

function isScript(path: string): boolean {
  return /(?<!\.d)\.[jt]s$/.test(path) && !path.includes("/node_modules/");
}

import type { Project } from "@atomist/rug/model/Project";
import { ensureArchive } from "./archive";

const FOLDERS = {
  editor: { script: "editors", tests: "project" },
  generator: { script: "generators", tests: "project" },
  "command-handler": { script: "handlers/command", tests: "handlers/command" },
  "event-handler": { script: "handlers/event", tests: "handlers/event" },
};

export interface Scaffold {
  kind: keyof typeof FOLDERS;
  name: string;
  description: string;
  /** The name of the steps' file, if not `NameSteps.ts`. */
  stepsFile?: string;
}

export const RUG_NAME = {
  pattern: "^[A-Z][A-Za-z0-9]*$",
  validInput: "a name that starts with a capital, such as AddChangelog",
  maxLength: 100,
};

export const DESCRIPTION = {
  pattern: "^[^\\r\\n]+\\z$",
  description: "What it does",
  validInput: "one line of text",
};

/** Adds a Rug that works, with a scenario that passes, for its author to change. */
export function addRug(project: Project, { kind, name, description, stepsFile }: Scaffold): void {
  const { script, tests } = FOLDERS[kind];
  const scriptPath = `.atomist/${script}/${name}.ts`;
  if (project.fileExists(scriptPath)) return;
  const files = {
    script: scriptPath,
    feature: `.atomist/tests/${tests}/${name}.feature`,
    steps: `.atomist/tests/${tests}/${stepsFile ?? `${name}Steps.ts`}`,
  };
  const obstacle = Object.values(files).find((path) => project.fileExists(path)) ?? namesake(project, name);
  if (obstacle) project.decline(`${obstacle} already uses the name ${name}. Choose another.`);

  ensureArchive(project);
  const values = {
    name,
    description: JSON.stringify(description),
    intent: name.replace(/([a-z0-9])([A-Z])/g, "$1 $2").toLowerCase(),
  };
  for (const [template, path] of Object.entries(files))
    project.merge(`${kind}/${template}.mustache`, path, values);
  project.describeChange(
    `Adds the ${kind.replace("-", " ")} ${name} in ${scriptPath}, with a scenario for rug test.`,
  );
}

function namesake(project: Project, name: string): string | undefined {
  const declaration = `@(Editor|Generator|\\w+Handler)\\(\\s*["']${name}["']`;
  const isScript = (path: string): boolean => /^\.atomist\/(editors|generators|handlers)\/.*\.ts$/.test(path);
  return project.files.find((file) => isScript(file.path) && file.containsMatch(declaration))?.path;
}

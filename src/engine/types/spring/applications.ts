import { groupBy } from "../../group-by.ts";
import { directoryOf, joinPath } from "../../project/paths.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import type { ProjectFiles } from "../../project/project-files.ts";
import { hasAnnotation } from "../java/edit/annotations.ts";
import { BUILD_FILES } from "../java/java-project-node.ts";
import { type Declaration, parseJava } from "../java/read/outline.ts";
import { javaFiles, readable } from "../java/sources.ts";

export interface Application {
  file: ProjectFile;
  declaration: Declaration;
}

interface SourceFolder {
  folder: string;
  sources: ProjectFile[];
}

const ANNOTATION = "SpringBootApplication";
const USE = new RegExp(String.raw`@[\w.]*\b${ANNOTATION}\b`);
const NOT_PRODUCTION = /(^|\/)(\.atomist|src\/(it|test|\w+Test|[\w-]+-test|test[A-Z]\w*)s?)\/|^tests?\//;
const LIKELY_NAME = /App(lication)?\b|Main\b/;

export function findApplications(files: ProjectFiles): Application[] {
  const folders = [...groupBy(javaFiles(files), ({ path }) => directoryOf(path))]
    .filter(([folder]) => !NOT_PRODUCTION.test(`${folder}/`))
    .map(([folder, sources]) => ({ folder, sources }));
  const known = new Map<string, string>();
  const modules = groupBy(folders, ({ folder }) => moduleAround(files, folder, known));
  return [...modules.values()].flatMap(applicationsInModule);
}

export function moduleFolderOf({ owner, path }: ProjectFile): string {
  return moduleAround(owner, directoryOf(path), new Map());
}

/** The nearest folder that has a build. `known` saves looking again at the parents that many folders share. */
function moduleAround(files: ProjectFiles, folder: string, known: Map<string, string>): string {
  const isModule = (): boolean =>
    folder === "" || BUILD_FILES.some((name) => files.find(joinPath(folder, name)));
  const module = known.get(folder) ?? (isModule() ? folder : moduleAround(files, directoryOf(folder), known));
  known.set(folder, module);
  return module;
}

/**
 * An application scans the packages below its own, so it lies near the top. The search goes down one level at
 * a time, and below the first application it reads only files that are named like one.
 */
function applicationsInModule(folders: SourceFolder[]): Application[] {
  const levels = groupBy(folders, ({ folder }) => (folder === "" ? 0 : folder.split("/").length));
  for (const [, level] of [...levels].sort(([a], [b]) => a - b)) {
    if (applicationsIn(level.flatMap(({ sources }) => sources)).length === 0) continue;
    const onLevel = new Set(level);
    return applicationsIn(
      folders.flatMap((one) => one.sources.filter(({ name }) => onLevel.has(one) || LIKELY_NAME.test(name))),
    );
  }
  return [];
}

function applicationsIn(sources: ProjectFile[]): Application[] {
  return readable(sources)
    .filter(({ text }) => USE.test(text))
    .flatMap((file) => file.parsed(parseJava).map((declaration) => ({ file, declaration })))
    .filter(({ file, declaration }) => hasAnnotation(file, declaration, ANNOTATION));
}

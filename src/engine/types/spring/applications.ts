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

const ANNOTATION = "SpringBootApplication";
const USE = new RegExp(String.raw`@[\w.]*\b${ANNOTATION}\b`);
const NOT_PRODUCTION = /(^|\/)(\.atomist|src\/(it|test|\w+Test|[\w-]+-test|test[A-Z]\w*)s?)\/|^tests?\//;
const LIKELY_NAME = /App(lication)?\b|Main\b/;

export function findApplications(files: ProjectFiles): Application[] {
  const modules = new Map<string, ProjectFile[]>();
  for (const file of javaFiles(files).filter(({ path }) => !NOT_PRODUCTION.test(path))) {
    const folder = moduleFolderOf(file);
    if (!modules.has(folder)) modules.set(folder, []);
    modules.get(folder)?.push(file);
  }
  return [...modules.values()].flatMap(applicationsInModule);
}

export function moduleFolderOf({ owner, path }: ProjectFile): string {
  const hasBuild = (folder: string): boolean =>
    BUILD_FILES.some((name) => owner.find(joinPath(folder, name)));
  let folder = directoryOf(path);
  while (folder !== "" && !hasBuild(folder)) folder = directoryOf(folder);
  return folder;
}

/**
 * An application scans the packages below its own, so it lies near the top. The search goes down one level at
 * a time, and below the first application it reads only files that are named like one.
 */
function applicationsInModule(sources: ProjectFile[]): Application[] {
  const depthOf = ({ path }: ProjectFile): number => path.split("/").length;
  for (const depth of [...new Set(sources.map(depthOf))].sort((a, b) => a - b)) {
    if (applicationsIn(sources.filter((file) => depthOf(file) === depth)).length === 0) continue;
    return applicationsIn(sources.filter((file) => depthOf(file) === depth || LIKELY_NAME.test(file.name)));
  }
  return [];
}

function applicationsIn(sources: ProjectFile[]): Application[] {
  return readable(sources)
    .filter(({ text }) => USE.test(text))
    .flatMap((file) => file.parsed(parseJava).map((declaration) => ({ file, declaration })))
    .filter(({ file, declaration }) => hasAnnotation(file, declaration, ANNOTATION));
}

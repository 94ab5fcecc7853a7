import type { File, Project } from "@atomist/rug/model/Core";

/** A name below the package that the project has no source for: a library's, or that of generated code. */
export interface ForeignPackage {
  /** What follows the package's name and a dot. */
  segment: string;
  mentionedIn: File[];
}

export function findForeignPackages(project: Project, pkg: string, declared: string[]): ForeignPackage[] {
  const { files } = project;
  const paths = files.map(({ path }) => `/${path}`);
  const isOurs = (name: string): boolean =>
    declared.some((one) => `${one}.`.startsWith(`${name}.`)) ||
    paths.some((path) => path.includes(`/${name.replaceAll(".", "/")}/`) || path.includes(`/${name}`));

  const mentions = new Map<string, File[]>();
  for (const file of files) {
    for (const name of new Set(file.findMatches(`\\b\\Q${pkg}\\E\\.[a-z]\\w*`))) {
      mentions.set(name, [...(mentions.get(name) ?? []), file]);
    }
  }
  return [...mentions]
    .filter(([name]) => !isOurs(name))
    .map(([name, mentionedIn]) => ({ segment: name.slice(pkg.length + 1), mentionedIn }));
}

/** Undoes a rename for these names, which have not moved. */
export function restore(foreign: ForeignPackage[], from: string, to: string): void {
  for (const { segment, mentionedIn } of foreign) {
    for (const file of mentionedIn) {
      file.regexpReplace(`\\b\\Q${to}.${segment}\\E\\b`, `${from}.${segment}`.replaceAll("$", "\\$"));
    }
  }
}

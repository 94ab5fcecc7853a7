import type { JavaProject, Project } from "@atomist/rug/model/Core";
import { Editor, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import type { EditProject } from "@atomist/rug/operations/ProjectEditor";
import { Pattern } from "@atomist/rug/operations/RugOperation";
import { findForeignPackages, restore } from "./java/ForeignPackages";
import { javaProject } from "./java/Projects";

@Editor("RenameJavaPackage", "Rename a Java package and its subpackages, with their folders and references")
@Tags("java", "refactoring", "package")
export class RenameJavaPackage implements EditProject {
  @Parameter({
    displayName: "Old package",
    description: "The package as it is named now",
    pattern: Pattern.java_package,
    minLength: 1,
  })
  from!: string;

  @Parameter({
    displayName: "New package",
    description: "Its new name",
    pattern: Pattern.java_package,
    minLength: 1,
  })
  to!: string;

  edit(project: Project): void {
    const { from, to } = this;
    const java = javaProject(project);
    const packages = packagesOf(java);
    if (!packages.some((name) => isWithin(from, name))) {
      if (packages.some((name) => isWithin(to, name))) return;
      const roots = packages.filter(
        (name) => !packages.some((other) => other !== name && isWithin(other, name)),
      );
      project.decline(
        `The project has no package \`${from}\`. It has ${roots.map((name) => `\`${name}\``).join(", ")}.`,
      );
    }
    // A package of one word is also a variable's name, so what follows it tells nothing.
    const foreign = from.includes(".") ? findForeignPackages(project, from, [...packages, to]) : [];
    java.renamePackage(from, to);
    restore(foreign, from, to);
    project.describeChange(
      `Renamed \`${from}\` and its subpackages to \`${to}\`: their folders, imports, and mentions in configuration and documents.`,
    );
    if (foreign.length > 0) {
      const names = foreign.map(({ segment }) => `\`${from}.${segment}\``).join(", ");
      project.describeChange(`Left ${names}, for which the project has no source.`);
    }
    project.describeChange(
      "Maven and Gradle group ids are unchanged, since others depend on them. Code outside this repository that imports these classes must follow.",
    );
  }
}

function packagesOf(java: JavaProject): string[] {
  return java
    .packages()
    .map(({ name }) => name)
    .filter(Boolean);
}

function isWithin(outer: string, name: string): boolean {
  return name === outer || name.startsWith(`${outer}.`);
}

export const renameJavaPackage = new RenameJavaPackage();

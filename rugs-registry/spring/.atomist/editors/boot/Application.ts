import type { File, KotlinFile, Project, SpringBootProject } from "@atomist/rug/model/Core";
import { Pattern } from "@atomist/rug/operations/RugOperation";
import { type Dependency, ModuleBuild } from "./ModuleBuild";
import { join } from "./Paths";
import { Version } from "./Version";

export const MODULE_PARAMETER = {
  displayName: "Module",
  description: "The folder of the application, for a repository that holds several",
  pattern: Pattern.any,
  required: false,
  maxLength: 500,
};

const KOTLIN_MAIN = /^(?:(.*)\/)?src\/main\/.*(?:App|Main)\w*\.kt$/;

/** One Spring Boot application of the repository, with its builds. */
export class Application {
  readonly builds: ModuleBuild[];
  readonly boot: Version;

  private constructor(
    readonly project: Project,
    readonly folder: string,
    private readonly classes: SpringBootProject[],
    /** The folders of the repository's other applications. */
    readonly others: string[],
  ) {
    this.builds = ModuleBuild.allIn(project, folder);
    this.boot = this.readBootVersion();
  }

  /** Declines unless it is clear which application is meant. */
  static find(project: Project, module: string | undefined): Application {
    const classes = project.context.pathExpressionEngine.evaluate<Project, SpringBootProject>(
      project,
      "/SpringBootProject()",
    ).matches;
    const folders = [...new Set([...classes.map((one) => one.moduleFolder()), ...kotlinModules(project)])];
    const folder = chooseFolder(project, folders.sort(), module);
    return new Application(
      project,
      folder,
      classes.filter((one) => one.moduleFolder() === folder),
      folders.filter((other) => other !== folder),
    );
  }

  /** The `@SpringBootApplication` class, for an editor that writes Java. */
  mainClass(): SpringBootProject {
    if (this.classes.length === 1) return this.classes[0];
    const names = this.classes.map((one) => one.applicationClassFQN()).join(", ");
    return this.project.decline(
      names
        ? `The module has several application classes (${names}), and it is not clear which one to change.`
        : "The application is written in Kotlin, and this editor writes Java.",
    );
  }

  path(inModule: string): string {
    return join(this.folder, inModule);
  }

  filesUnder(inModule: string): File[] {
    const prefix = `${this.path(inModule)}/`;
    return this.project.files.filter((file) => file.path.startsWith(prefix));
  }

  /** The artifact id of a dependency that matches, in any of the builds. */
  dependencyLike(pattern: RegExp): string | undefined {
    return this.builds.flatMap((build) => build.artifacts()).find((artifact) => pattern.test(artifact));
  }

  /** Adds it to each build that lacks it, and returns those. */
  addDependency(dependency: Dependency, scope: "main" | "test" = "main"): ModuleBuild[] {
    const lacking = this.builds.filter((build) => !build.artifacts().includes(dependency.artifact));
    for (const build of lacking) build.addDependency(dependency, scope);
    return lacking;
  }

  private readBootVersion(): Version {
    const { project, builds } = this;
    if (builds.length === 0)
      project.decline("The application has no pom.xml, build.gradle or build.gradle.kts.");
    const versions = builds.map(
      (build) =>
        Version.parse(build.bootVersion()) ??
        project.decline(
          `The version of Spring Boot is not set in \`${build.path}\` or elsewhere in this repository, so there is no telling what fits it.`,
        ),
    );
    if (versions.some(({ line }) => line !== versions[0].line)) {
      const each = builds.map(({ path }, index) => `${versions[index].text} in \`${path}\``).join(", ");
      project.decline(`The builds disagree on the version of Spring Boot: ${each}. Align them first.`);
    }
    return versions[0];
  }
}

/** "`pom.xml` and `build.gradle`" */
export function namesOf(builds: ModuleBuild[]): string {
  return builds.map(({ path }) => `\`${path}\``).join(" and ");
}

function kotlinModules(project: Project): string[] {
  // A query runs on the host, and so is far quicker than a loop over `project.files`.
  const { matches } = project.context.pathExpressionEngine.evaluate<Project, KotlinFile>(
    project,
    "//KotlinFile()",
  );
  return matches.flatMap(({ path }) => {
    const found = KOTLIN_MAIN.exec(path);
    return found && project.findFile(path).contains("@SpringBootApplication") ? [found[1] ?? ""] : [];
  });
}

function chooseFolder(project: Project, folders: string[], module: string | undefined): string {
  if (folders.length === 0)
    project.decline("It needs a Spring Boot application: no class has `@SpringBootApplication`.");
  const choices = folders.map((folder) => `\`${moduleArgument(folder)}\``).join(", ");
  if (module) {
    const wanted = join("", module);
    if (folders.includes(wanted)) return wanted;
    project.decline(
      `There is no Spring Boot application in \`${module}\`. Ask again with one of: ${choices}.`,
    );
  }
  if (folders.length > 1) {
    project.decline(
      `This repository holds ${folders.length} applications. Ask again with one of: ${choices}.`,
    );
  }
  return folders[0];
}

export function moduleArgument(folder: string): string {
  return /\s/.test(folder) ? `module="${folder}"` : `module=${folder || "."}`;
}

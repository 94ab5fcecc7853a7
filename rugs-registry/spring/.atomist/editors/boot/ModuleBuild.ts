import type { Build, BuildDependency, GradleBuild, Pom, Project } from "@atomist/rug/model/Core";
import { join, upwardsFrom } from "./Paths";

export const BOOT_GROUP = "org.springframework.boot";
const GRADLE_SETTINGS = ["settings.gradle", "settings.gradle.kts"];
const BOOT_PROPERTIES = ["spring-boot.version", "spring.boot.version", "springBootVersion"];

export interface Dependency {
  group: string;
  artifact: string;
}

/** A module's Maven or Gradle build, together with what it inherits from others in the repository. */
export class ModuleBuild {
  private constructor(
    private readonly own: Build,
    /** Nearest first. */
    private readonly parents: Build[],
    private readonly bootPluginVersion: string,
    private readonly cloudProperty: string,
  ) {}

  /** Two, where Maven and Gradle sit side by side. */
  static allIn(project: Project, folder: string): ModuleBuild[] {
    return [ModuleBuild.maven(project, folder), ModuleBuild.gradle(project, folder)].flatMap(
      (one) => one ?? [],
    );
  }

  private static maven(project: Project, folder: string): ModuleBuild | undefined {
    const file = project.findFile(join(folder, "pom.xml"));
    if (!file) return undefined;
    const pom = project.context.pathExpressionEngine.as<Pom>(file, "Pom");
    const parents: Pom[] = [];
    for (let parent = pom.parentPom(); parent; parent = parent.parentPom()) {
      if (parents.some(({ path }) => path === parent.path))
        project.decline(`\`${parent.path}\` is its own ancestor.`);
      parents.push(parent);
    }
    return new ModuleBuild(pom, parents, "", "spring-cloud.version");
  }

  private static gradle(project: Project, folder: string): ModuleBuild | undefined {
    const own = gradleScript(project, folder);
    if (!own) return undefined;
    const folders = upwardsFrom(folder);
    const root = folders.findIndex((one) =>
      GRADLE_SETTINGS.some((name) => project.fileExists(join(one, name))),
    );
    const above = folders.slice(1, root + 1).flatMap((one) => gradleScript(project, one) ?? []);
    const plugin = [own, ...above].map((script) => script.pluginVersion(BOOT_GROUP)).find(Boolean) ?? "";
    // Unlike a parent POM, a root script passes on only what it says it does.
    const parents = above.filter(({ content }) => /\b(sub|all)projects\b/.test(content));
    return new ModuleBuild(own, parents, plugin, "springCloudVersion");
  }

  get path(): string {
    return this.own.path;
  }

  /** Empty if the repository does not say. */
  bootVersion(): string {
    const named = this.named().filter(({ groupId }) => groupId === BOOT_GROUP);
    const managing = named.filter(({ isBom, section }) => isBom || section === "parent");
    const candidates = [
      this.bootPluginVersion,
      ...[...managing, ...named].map((dependency) => this.versionOf(dependency)),
      ...BOOT_PROPERTIES.map((name) => this.own.resolve(`\${${name}}`)),
    ];
    return candidates.find((version) => /^\d/.test(version)) ?? "";
  }

  /** The artifact ids of the dependencies, in any scope. */
  artifacts(): string[] {
    return this.dependencies().map(({ artifactId }) => artifactId);
  }

  /** Undefined if Spring Cloud's versions are not managed, and empty if the release cannot be read. */
  cloudRelease(): string | undefined {
    const bom = this.named().find(({ artifactId }) =>
      /^spring-cloud-(dependencies|starter-parent)$/.test(artifactId),
    );
    return bom && this.versionOf(bom).replace(/.*\$.*/, "");
  }

  importCloudBom({ group, artifact }: Dependency, version: string): void {
    // A property of the usual name that holds another version is somebody else's.
    const isTaken = ![version, `\${${this.cloudProperty}}`].includes(
      this.own.resolve(`\${${this.cloudProperty}}`),
    );
    if (isTaken) this.own.importBom(group, artifact, version);
    else this.own.importBom(group, artifact, version, this.cloudProperty);
  }

  addDependency({ group, artifact }: Dependency, scope: "main" | "test"): void {
    // Where all of its group spell out a version, nothing manages them, and it needs one too.
    const siblings = this.dependencies().filter(({ groupId }) => groupId === group);
    const isUnmanaged =
      group === BOOT_GROUP && siblings.length > 0 && siblings.every((one) => one.declaredVersion);
    if (scope === "test") this.own.addOrReplaceDependencyOfScope(group, artifact, "test");
    else this.own.addOrReplaceDependency(group, artifact);
    if (isUnmanaged) this.own.addOrReplaceDependencyOfVersion(group, artifact, siblings[0].declaredVersion);
  }

  private named(): BuildDependency[] {
    return [this.own, ...this.parents]
      .flatMap((build) => build.dependencies())
      .filter(({ profile }) => !profile);
  }

  private dependencies(): BuildDependency[] {
    return this.named().filter(({ section }) => section === "dependencies");
  }

  /** A module may override the property in which its parent keeps a version. */
  private versionOf({ declaredVersion, version }: BuildDependency): string {
    const own = this.own.resolve(declaredVersion);
    return own === declaredVersion ? version : own;
  }
}

function gradleScript(project: Project, folder: string): GradleBuild | undefined {
  const file =
    project.findFile(join(folder, "build.gradle")) ?? project.findFile(join(folder, "build.gradle.kts"));
  return file ? project.context.pathExpressionEngine.as<GradleBuild>(file, "GradleBuild") : undefined;
}

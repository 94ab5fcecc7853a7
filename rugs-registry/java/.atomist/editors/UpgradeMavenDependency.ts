import type { BuildDependency, Pom, Project } from "@atomist/rug/model/Core";
import { Editor, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import type { EditProject } from "@atomist/rug/operations/ProjectEditor";
import { buildsOf } from "./java/Projects";
import { isLater } from "./java/Versions";

const COORDINATE = { pattern: "^[\\w.-]+$", validInput: "letters, digits, dots, hyphens and underscores" };

interface Use {
  pom: Pom;
  dependency: BuildDependency;
}

@Editor(
  "UpgradeMavenDependency",
  "Upgrade a dependency, BOM, parent or plugin in every POM that gives its version",
)
@Tags("java", "maven", "dependencies", "upgrade")
export class UpgradeMavenDependency implements EditProject {
  @Parameter({ displayName: "Artifact", description: "The artifact id", ...COORDINATE })
  artifactId!: string;

  @Parameter({
    displayName: "Version",
    description: "The version to move to",
    pattern: "^\\w[\\w.+-]*$",
    validInput: "a version, such as 2.17.1",
  })
  version!: string;

  @Parameter({
    displayName: "Group",
    description: "The group id, where the artifact id alone is ambiguous",
    required: false,
    ...COORDINATE,
  })
  groupId?: string;

  edit(project: Project): void {
    const poms = buildsOf<Pom>(project, "EveryPom");
    if (poms.length === 0) project.decline("It needs a Maven project.");
    const before = usesIn(poms);
    const uses = this.versionedUses(project, before);
    const outdated = uses.filter(({ dependency }) => dependency.version !== this.version);
    if (outdated.length === 0) return;
    for (const use of outdated) this.check(project, use);

    for (const { pom, dependency } of outdated) {
      pom.setDependencyVersion(dependency.groupId, dependency.artifactId, this.version);
    }
    for (const note of new Set(outdated.map((use) => this.describe(use)))) project.describeChange(note);
    this.describeSideEffects(project, before, usesIn(poms));
    describeGradleTwins(project, outdated);
  }

  private versionedUses(project: Project, all: Use[]): Use[] {
    const uses = all.filter(({ dependency }) => this.isWanted(dependency));
    const names = [...new Set(uses.map(({ dependency }) => nameOf(dependency)))];
    if (names.length === 0) {
      project.decline(`No POM names \`${this.groupId ? `${this.groupId}:` : ""}${this.artifactId}\`.`);
    }
    if (names.length > 1) project.decline(`That could be ${names.join(" or ")}. Ask again with \`groupId\`.`);
    const versioned = uses.filter(({ dependency }) => dependency.declaredVersion !== "");
    if (versioned.length === 0) {
      project.decline(
        `${names[0]} takes its version from a parent or a BOM outside this repository. Upgrade that instead.`,
      );
    }
    return versioned;
  }

  private check(project: Project, { pom, dependency }: Use): void {
    const { version, declaredVersion } = dependency;
    const found = `\`${pom.path}\` has ${nameOf(dependency)} at \`${version}\``;
    if (version.includes("${")) project.decline(`${found}, which is defined outside this repository.`);
    if (/^\$\{(project|pom)\./.test(declaredVersion))
      project.decline(`${found}, which follows the project's own version.`);
    if (isLater(version, this.version)) project.decline(`${found}, which is later than ${this.version}.`);
  }

  private describe({ pom, dependency }: Use): string {
    const property = /^\$\{([^}]+)\}$/.exec(dependency.declaredVersion)?.[1];
    const place = property ? `through the property \`${property}\`` : `in \`${pom.path}\``;
    return `Upgraded ${nameOf(dependency)} from ${dependency.version} to ${this.version}, ${place}.`;
  }

  private describeSideEffects(project: Project, before: Use[], after: Use[]): void {
    const moved = after
      .map(({ dependency }) => dependency)
      .filter((one, index) => !this.isWanted(one) && one.version !== before[index].dependency.version);
    if (moved.length > 0) {
      project.describeChange(
        `These share that version, and move with it: ${[...new Set(moved.map(nameOf))].join(", ")}.`,
      );
    }
  }

  private isWanted({ groupId, artifactId }: BuildDependency): boolean {
    return artifactId === this.artifactId && (!this.groupId || groupId === this.groupId);
  }
}

/** A Gradle build beside a POM usually mirrors it. */
function describeGradleTwins(project: Project, upgraded: Use[]): void {
  const twins = upgraded.flatMap(({ pom, dependency }) =>
    ["build.gradle", "build.gradle.kts"]
      .map((name) => pom.path.replace(/pom\.xml$/, name))
      .filter((path) =>
        [dependency.groupId, dependency.version].every((text) => project.fileContains(path, text)),
      ),
  );
  for (const path of new Set(twins)) {
    project.describeChange(`\`${path}\` has the old version too, and is unchanged.`);
  }
}

function usesIn(poms: Pom[]): Use[] {
  return poms.flatMap((pom) => pom.dependencies().map((dependency) => ({ pom, dependency })));
}

function nameOf({ groupId, artifactId }: BuildDependency): string {
  return `\`${groupId}:${artifactId}\``;
}

export const upgradeMavenDependency = new UpgradeMavenDependency();

import type { JavaProject, JavaType, Pom, Project, Properties } from "@atomist/rug/model/Core";
import { Generator, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import type { PopulateProject } from "@atomist/rug/operations/ProjectGenerator";
import { Pattern } from "@atomist/rug/operations/RugOperation";

// The model project is the root of this archive.
const MODEL_PACKAGE = "com.example.service";
const MODEL_DESCRIPTION = "A Spring Boot service";

const RESERVED = new Set(
  `abstract assert boolean break byte case catch char class const continue default do double else enum extends
  false final finally float for goto if implements import instanceof int interface long native new null package
  private protected public return short static strictfp super switch synchronized this throw throws transient
  true try void volatile while`.split(/\s+/),
);

@Generator("NewSpringBootService", "Start a Spring Boot web service, with a health check and tests")
@Tags("spring", "spring-boot", "java", "maven", "rest")
export class NewSpringBootService implements PopulateProject {
  @Parameter({ displayName: "Group", description: "The Maven group id", pattern: Pattern.group_id })
  groupId = "com.example";

  @Parameter({
    displayName: "Package",
    description: "The root package. Without it, the group and the project's name make one",
    pattern: Pattern.java_package,
    required: false,
  })
  rootPackage?: string;

  @Parameter({
    displayName: "Description",
    description: "What the service does, in one line",
    pattern: "^.+$",
    validInput: "one line of text",
    maxLength: 200,
  })
  description = MODEL_DESCRIPTION;

  populate(project: Project): void {
    const engine = project.context.pathExpressionEngine;
    const words = project.name.match(/[A-Za-z0-9]+/g) ?? ["service"];
    const pkg =
      this.rootPackage || [...this.groupId.split("."), words.join("")].map(packageSegment).join(".");
    const className = applicationName(words);

    engine.as<JavaProject>(project, "JavaProject").renamePackage(MODEL_PACKAGE, pkg);
    for (const suffix of ["", "Tests"]) {
      const type = engine.scalar<Project, JavaType>(
        project,
        `//JavaType()[@name='ServiceApplication${suffix}']`,
      );
      type.rename(className + suffix);
    }

    const pom = engine.as<Pom>(project.findFile("pom.xml"), "Pom");
    pom.setGroupId(this.groupId);
    pom.setArtifactId(project.name);
    pom.setDescription(this.description);
    engine
      .as<Properties>(project.findFile("src/main/resources/application.properties"), "Properties")
      .setProperty("spring.application.name", project.name);
    project
      .findFile("README.md")
      .replace(`# service\n\n${MODEL_DESCRIPTION}`, `# ${project.name}\n\n${this.description}`);

    project.describeChange(
      `Created \`${pkg}.${className}\` on Spring Boot ${pom.parentVersion()}, with one endpoint, a health check and tests. \`mvn spring-boot:run\` starts it.`,
    );
  }
}

function packageSegment(name: string): string {
  const segment = name.toLowerCase().replaceAll("-", "");
  return /^\d/.test(segment) || RESERVED.has(segment) ? `_${segment}` : segment;
}

function applicationName(words: string[]): string {
  const stem = words
    .join(" ")
    .replace(/^[\d ]+/, "")
    .replace(/(?:^| )(\w)/g, (_all, initial: string) => initial.toUpperCase())
    .replace(/Application$/, "");
  // These two would collide with what the class imports.
  return /^Spring(Boot)?$/.test(stem) ? `${stem}ServiceApplication` : `${stem}Application`;
}

export const newSpringBootService = new NewSpringBootService();

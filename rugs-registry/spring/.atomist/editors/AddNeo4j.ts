import type { Project } from "@atomist/rug/model/Core";
import { Editor, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import type { EditProject } from "@atomist/rug/operations/ProjectEditor";
import { Application, MODULE_PARAMETER, namesOf } from "./boot/Application";
import { BOOT_GROUP } from "./boot/ModuleBuild";
import { addReadmeSection } from "./boot/Readme";
import { addSettings, type Setting } from "./boot/Settings";
import { checkOtherStores } from "./neo4j/OtherStores";
import { addSample, nameSample } from "./neo4j/Sample";
import { type Stack, stackFor } from "./neo4j/Stack";

const STARTER = "spring-boot-starter-data-neo4j";

@Editor("AddNeo4j", "Add the Neo4j graph database to a Spring Boot application, with a sample and a test")
@Tags("spring", "spring-boot", "spring-data", "neo4j", "database")
export class AddNeo4j implements EditProject {
  @Parameter(MODULE_PARAMETER)
  module?: string;

  edit(project: Project): void {
    const application = Application.find(project, this.module);
    if (application.dependencyLike(/^spring-(boot-starter-)?data-neo4j$/)) return;
    const stack = stackFor(application);
    const { usesJpa } = checkOtherStores(application, stack);
    const sample = nameSample(application, usesJpa);

    addDependencies(application, stack);
    configure(application, stack);
    addSample(application, stack, sample);
    const readme = addReadmeSection(application, "Neo4j", "neo4j/README.md.mustache", {
      ...sample,
      image: stack.image,
      checksHealth: hasActuator(application),
      testCommand: testCommand(application),
    });
    project.describeChange(`Explained in \`${readme}\` how to start Neo4j and run the test.`);
  }
}

function addDependencies(application: Application, { testStarter }: Stack): void {
  const builds = application.addDependency({ group: BOOT_GROUP, artifact: STARTER });
  const forTests = application.addDependency({ group: BOOT_GROUP, artifact: testStarter }, "test");
  const added = forTests.length > 0 ? `\`${STARTER}\` and \`${testStarter}\`` : `\`${STARTER}\``;
  application.project.describeChange(
    `Added ${added} to ${namesOf(builds)}. Spring Boot ${application.boot.text} manages the versions.`,
  );
}

function configure(application: Application, stack: Stack): void {
  const settings: Setting[] = [...stack.settings];
  if (hasActuator(application)) settings.push(["management.health.neo4j.enabled", false]);
  const path = addSettings(application, "Neo4j", settings);
  application.project.describeChange(
    `Configured the connection in \`${path}\`. It reads \`NEO4J_URI\`, \`NEO4J_USERNAME\` and \`NEO4J_PASSWORD\`, so no password is stored. The application still starts without a server.`,
  );
  if (hasActuator(application)) {
    application.project.describeChange(
      "Left Neo4j out of the health check, which would otherwise report the application as down wherever there is no server yet.",
    );
  }
}

function hasActuator(application: Application): boolean {
  return application.dependencyLike(/^spring-boot-(starter-)?actuator$/) !== undefined;
}

function testCommand(application: Application): string {
  const [tool, wrapper] = application.builds[0].path.endsWith(".xml")
    ? ["mvn", "mvnw"]
    : ["gradle", "gradlew"];
  const { project } = application;
  const hasWrapper = project.fileExists(application.path(wrapper)) || project.fileExists(wrapper);
  return `${hasWrapper ? `./${wrapper}` : tool} test`;
}

export const addNeo4j = new AddNeo4j();

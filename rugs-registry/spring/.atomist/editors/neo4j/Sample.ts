import type { Application } from "../boot/Application";
import { JavaWriter } from "../boot/JavaWriter";
import type { Stack } from "./Stack";

/** The names that the templates use. */
export interface Sample {
  pkg: string;
  entity: string;
  /** Only beside JPA. Alone, Neo4j needs nothing but Spring Boot's auto-configuration. */
  configuration?: string;
}

export function addSample(application: Application, stack: Stack, sample: Sample): void {
  const { project } = application;
  const { pkg, entity, configuration } = sample;
  const writer = new JavaWriter(application, pkg, { ...sample, ...stack });

  writer.write("main", entity, "neo4j/Entity.java.mustache");
  writer.write("main", `${entity}Repository`, "neo4j/Repository.java.mustache");
  project.describeChange(
    `Added \`${entity}\` and \`${entity}Repository\` in \`${pkg}\`: a node with a relationship, to copy for your own domain.`,
  );
  if (configuration) {
    writer.write("main", configuration, "neo4j/Configuration.java.mustache");
    project.describeChange(
      `Added \`${configuration}\`, which gives each store its own transaction manager. Without it Spring Boot would create Neo4j's in place of JPA's. A plain \`@Transactional\` still means JPA.`,
    );
  }
  writer.write("test", `${entity}RepositoryTests`, "neo4j/RepositoryTests.java.mustache");
  project.describeChange(
    `Added \`${entity}RepositoryTests\`, which runs against a real server and rolls back. It is skipped unless \`NEO4J_URI\` is set, so the build needs no server.`,
  );
}

/** Spring names a bean after its class, so a name that is taken in any package is avoided. */
export function nameSample(application: Application, usesJpa: boolean): Sample {
  const { project } = application;
  const base = application.mainClass().applicationClassPackage();
  if (base === "")
    project.decline("The application class is in the default package. Move it to a named one first.");
  if (project.fileExists(application.path("src/main/java/module-info.java"))) {
    project.decline("The application has a `module-info.java`, which this editor cannot extend.");
  }
  const files = project.files.map(({ path }) => `/${path}`);
  const hasClass = (name: string): boolean =>
    files.some((path) => path.endsWith(`/${name}.java`) || path.endsWith(`/${name}.kt`));
  const hasPackage = (name: string): boolean =>
    files.some((path) => path.includes(`/${name.replaceAll(".", "/")}/`));
  const firstFree = (names: string[], isTaken: (name: string) => boolean): string =>
    names.find((name) => !isTaken(name)) ??
    project.decline(`Every name for the sample is taken: ${names.join(", ")}.`);

  return {
    pkg: firstFree([`${base}.graph`, `${base}.neo4j`], hasPackage),
    entity: firstFree(["Topic", "GraphTopic"], (name) => hasClass(name) || hasClass(`${name}Repository`)),
    configuration: usesJpa ? firstFree(["Neo4jConfiguration", "GraphConfiguration"], hasClass) : undefined,
  };
}

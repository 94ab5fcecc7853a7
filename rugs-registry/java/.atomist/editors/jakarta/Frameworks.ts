import type { Build, GradleBuild, Project } from "@atomist/rug/model/Core";

const BOOT_GROUP = "org.springframework.boot";

/** Each with the first major version that runs on `jakarta`. */
const FRAMEWORKS: [name: string, artifact: RegExp, major: number][] = [
  ["Spring Boot", /^org\.springframework\.boot:/, 3],
  ["Spring Framework", /^org\.springframework:spring-/, 6],
  ["Quarkus", /^io\.quarkus(\.platform)?:quarkus-(universe-)?bom$/, 3],
  ["Dropwizard", /^io\.dropwizard:dropwizard-(core|bom|dependencies)$/, 4],
  ["Hibernate", /^org\.hibernate:hibernate-(core|entitymanager)$/, 6],
  ["Hibernate Validator", /^org\.hibernate(\.validator)?:hibernate-validator$/, 7],
  ["Jersey", /^org\.glassfish\.jersey\b/, 3],
  ["Jetty", /^org\.eclipse\.jetty:jetty-(server|servlet|webapp|bom)$/, 11],
  ["Tomcat", /^org\.apache\.tomcat\.embed:/, 10],
];

interface Artifact {
  name: string;
  version: string;
}

/** Renamed code would not compile against these, or would compile and never be called. */
export function declineOldFrameworks(project: Project, build: Build): void {
  for (const { name, version } of artifactsOf(build)) {
    const [framework, , major = 0] = FRAMEWORKS.find(([, pattern]) => pattern.test(name)) ?? [];
    if (Number.parseInt(version, 10) < major) {
      project.decline(
        `\`${build.path}\` has ${framework} ${version}, which works only with \`javax\`. Move to ${framework} ${major} or later on a branch, then ask again on its pull request.`,
      );
    }
  }
}

/** Whether the build takes its versions from Spring Boot. */
export function importsBoot(build: Build): boolean {
  return build
    .dependencies()
    .some(
      ({ groupId, section, declaredVersion }) =>
        groupId === BOOT_GROUP && (section === "parent" || (section === "dependencies" && !declaredVersion)),
    );
}

/** A company's parent POM may hide a Spring Boot 2. */
export function declineUnknownBoot(project: Project, builds: Build[]): void {
  const boot = builds.flatMap(artifactsOf).filter(({ name }) => name.startsWith(`${BOOT_GROUP}:`));
  if (boot.length > 0 && !boot.some(({ version }) => /^\d/.test(version))) {
    project.decline(
      "The version of Spring Boot is not set in this repository, and before version 3 it works only with `javax`.",
    );
  }
}

function artifactsOf(build: Build): Artifact[] {
  const plugins = build.path.endsWith(".xml") ? [] : (build as GradleBuild).plugins();
  return [
    ...plugins.map(({ id, version }) => ({ name: `${id}:plugin`, version })),
    ...build
      .dependencies()
      .filter(({ section }) => section !== "pluginDependencies")
      .map(({ groupId, artifactId, version }) => ({ name: `${groupId}:${artifactId}`, version })),
  ];
}

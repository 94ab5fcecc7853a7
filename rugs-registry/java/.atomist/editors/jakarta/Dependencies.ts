import type { Build, BuildDependency, Pom, Project } from "@atomist/rug/model/Core";
import { isLater } from "../java/Versions";

/** Each API: its `jakarta` artifact, that artifact's version in Jakarta EE 9.1, and its `javax` artifacts. */
const APIS: [successor: string, version: string, ...predecessors: string[]][] = [
  ["jakarta.activation:jakarta.activation-api", "2.0.1", "javax.activation:javax.activation-api"],
  [
    "jakarta.annotation:jakarta.annotation-api",
    "2.0.0",
    "javax.annotation:javax.annotation-api",
    "javax.annotation:jsr250-api",
  ],
  ["jakarta.ejb:jakarta.ejb-api", "4.0.0", "javax.ejb:javax.ejb-api"],
  ["jakarta.el:jakarta.el-api", "4.0.0", "javax.el:javax.el-api"],
  ["jakarta.enterprise:jakarta.enterprise.cdi-api", "3.0.0", "javax.enterprise:cdi-api"],
  ["jakarta.inject:jakarta.inject-api", "2.0.1", "javax.inject:javax.inject"],
  ["jakarta.jms:jakarta.jms-api", "3.0.0", "javax.jms:javax.jms-api"],
  ["jakarta.json:jakarta.json-api", "2.0.1", "javax.json:javax.json-api"],
  ["jakarta.mail:jakarta.mail-api", "2.0.1", "javax.mail:javax.mail-api"],
  ["jakarta.persistence:jakarta.persistence-api", "3.0.0", "javax.persistence:javax.persistence-api"],
  ["jakarta.platform:jakarta.jakartaee-api", "9.1.0", "javax:javaee-api"],
  ["jakarta.platform:jakarta.jakartaee-web-api", "9.1.0", "javax:javaee-web-api"],
  [
    "jakarta.servlet:jakarta.servlet-api",
    "5.0.0",
    "javax.servlet:javax.servlet-api",
    "javax.servlet:servlet-api",
  ],
  ["jakarta.transaction:jakarta.transaction-api", "2.0.0", "javax.transaction:javax.transaction-api"],
  ["jakarta.validation:jakarta.validation-api", "3.0.0", "javax.validation:validation-api"],
  ["jakarta.websocket:jakarta.websocket-api", "2.0.0", "javax.websocket:javax.websocket-api"],
  ["jakarta.ws.rs:jakarta.ws.rs-api", "3.0.0", "javax.ws.rs:javax.ws.rs-api"],
  ["jakarta.xml.bind:jakarta.xml.bind-api", "3.0.1", "javax.xml.bind:jaxb-api"],
];

/** Spring Boot 3 and 4 manage the versions of all the others. */
const NOT_MANAGED_BY_BOOT = /^jakarta\.(ejb|el|enterprise|inject|platform):/;
const STILL_JAVAX = /^javax\.(cache|measure|money|usb|vecmath|media)\b/;

/** Swaps the APIs whose successor is certain, and tells which `javax` dependencies are left. */
export function swapApis(project: Project, build: Build, isBootManaged: boolean): void {
  for (const dependency of build.dependencies()) {
    const name = `${dependency.groupId}:${dependency.artifactId}`;
    const api = APIS.find(([successor, , ...predecessors]) => [successor, ...predecessors].includes(name));
    if (api?.[0] === name) {
      raiseIfStillJavax(project, build, dependency, api[1]);
    } else if (api && dependency.section === "dependencies" && !dependency.profile) {
      const [successor, version] = api;
      swap(
        build,
        dependency,
        successor,
        isBootManaged && !NOT_MANAGED_BY_BOOT.test(successor) ? "" : version,
      );
      project.describeChange(`Replaced \`${name}\` with \`${successor}\` in \`${build.path}\`.`);
    } else if (/^javax\b|:javax\./.test(name) && !STILL_JAVAX.test(name)) {
      project.describeChange(
        `Left \`${name}\` on line ${dependency.line} of \`${build.path}\`. Choose its successor by hand.`,
      );
    }
  }
}

function swap(build: Build, old: BuildDependency, successor: string, version: string): void {
  const [group, artifact] = successor.split(":");
  if (build.isDependencyPresent(group, artifact)) {
    build.removeDependency(old.groupId, old.artifactId);
  } else if (build.path.endsWith(".xml")) {
    swapInPlace(build as Pom, old, group, artifact, version);
  } else {
    build.addOrReplaceDependency(group, artifact, old.scope);
    if (version) build.addOrReplaceDependencyOfVersion(group, artifact, version);
    build.removeDependency(old.groupId, old.artifactId);
  }
}

/** The element keeps its place, its scope and its exclusions. */
function swapInPlace(pom: Pom, old: BuildDependency, group: string, artifact: string, version: string): void {
  const element = (groupId: string, artifactId: string): string =>
    `/project/dependencies/dependency[normalize-space(groupId)='${groupId}' and normalize-space(artifactId)='${artifactId}']`;
  pom.setTextContentFor(`${element(old.groupId, old.artifactId)}/artifactId`, artifact);
  pom.setTextContentFor(`${element(old.groupId, artifact)}/groupId`, group);
  if (!version) pom.removeDependencyVersion(group, artifact);
  // A property may serve other artifacts too, so it is not the place for the new version.
  else if (old.declaredVersion) pom.setTextContentFor(`${element(group, artifact)}/version`, version);
  else pom.addOrReplaceDependencyVersion(group, artifact, version);
}

/** Jakarta EE 8 had the new artifact names, but the old packages in them. */
function raiseIfStillJavax(
  project: Project,
  build: Build,
  dependency: BuildDependency,
  version: string,
): void {
  const { groupId, artifactId } = dependency;
  if (!/^\d/.test(dependency.version) || !isLater(version.split(".")[0], dependency.version)) return;
  build.setDependencyVersion(groupId, artifactId, version);
  project.describeChange(
    `Upgraded \`${artifactId}\` to ${version} in \`${build.path}\`, since ${dependency.version} still holds the \`javax\` packages.`,
  );
}

import type { BuildDependency } from "../../../sdk/rug/model/BuildDependency.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import { resolveReferences } from "../build/versions.ts";
import { childElements, elementAt } from "../xml/elements.ts";
import type { XmlElement } from "../xml/parse.ts";
import { projectOf, propertyFinder, valueAt } from "./model.ts";

/** A list of artifacts: its path from `<project>` or a `<profile>`, and the name of its items. */
export interface ArtifactList {
  path: readonly string[];
  item: string;
  section: BuildDependency["section"];
}

export const DEPENDENCIES: ArtifactList = {
  path: ["dependencies"],
  item: "dependency",
  section: "dependencies",
};
export const MANAGED: ArtifactList = {
  path: ["dependencyManagement", "dependencies"],
  item: "dependency",
  section: "dependencyManagement",
};
export const PLUGINS: ArtifactList = { path: ["build", "plugins"], item: "plugin", section: "plugins" };
export const MANAGED_PLUGINS: ArtifactList = { ...PLUGINS, path: ["build", "pluginManagement", "plugins"] };

const LISTS: readonly ArtifactList[] = [
  { path: [], item: "parent", section: "parent" },
  DEPENDENCIES,
  MANAGED,
  PLUGINS,
  MANAGED_PLUGINS,
  { ...PLUGINS, path: ["reporting", "plugins"] },
  { ...PLUGINS, path: ["build", "extensions"], item: "extension" },
];

const PLUGIN_NEEDS: readonly ArtifactList[] = [
  { ...DEPENDENCIES, section: "pluginDependencies" },
  { path: ["configuration", "annotationProcessorPaths"], item: "path", section: "pluginDependencies" },
];

export interface Artifact {
  element: XmlElement;
  groupId: string;
  artifactId: string;
  section: BuildDependency["section"];
  profile: XmlElement | undefined;
}

export function profilesOf(file: ProjectFile): XmlElement[] {
  return childElements(elementAt(projectOf(file), "profiles"), "profile");
}

/** In the order of the file. */
export function allArtifacts(file: ProjectFile): Artifact[] {
  return [undefined, ...profilesOf(file)]
    .flatMap((profile) => LISTS.flatMap((list) => artifactsIn(file, list, profile)))
    .flatMap((artifact) => {
      const needs = artifact.section === "plugins" ? PLUGIN_NEEDS : [];
      return [
        artifact,
        ...needs.flatMap((list) => artifactsIn(file, list, artifact.profile, artifact.element)),
      ];
    })
    .sort((a, b) => a.element.start - b.element.start);
}

export function artifactsIn(
  file: ProjectFile,
  list: ArtifactList,
  profile?: XmlElement,
  owner = profile ?? projectOf(file),
): Artifact[] {
  const find = propertyFinder(file, profile);
  const defaultGroup = list.item === "plugin" ? "org.apache.maven.plugins" : "";
  return childElements(elementAt(owner, ...list.path), list.item).map((element) => ({
    element,
    groupId: resolveReferences(valueAt(element, "groupId"), find) || defaultGroup,
    artifactId: resolveReferences(valueAt(element, "artifactId"), find),
    section: list.section,
    profile,
  }));
}

export function matching(
  file: ProjectFile,
  artifacts: Artifact[],
  groupId: string,
  artifactId: string,
): Artifact[] {
  const [group, name] = [groupId, artifactId].map((id) => resolveReferences(id, propertyFinder(file)));
  return artifacts.filter((artifact) => artifact.groupId === group && artifact.artifactId === name);
}

/** Of several, the main one and not its test jar or another classifier. */
export function findArtifact(
  file: ProjectFile,
  list: ArtifactList,
  groupId: string,
  artifactId: string,
): XmlElement | undefined {
  const elements = matching(file, artifactsIn(file, list), groupId, artifactId).map(({ element }) => element);
  const isMain = (element: XmlElement): boolean =>
    !elementAt(element, "classifier") && valueAt(element, "type") !== "test-jar";
  return elements.find(isMain) ?? elements[0];
}

export function describeArtifact(
  file: ProjectFile,
  { element, profile, ...names }: Artifact,
): BuildDependency {
  const declaredVersion = valueAt(element, "version");
  const scope = valueAt(element, "scope");
  return {
    ...names,
    version: resolveReferences(declaredVersion, propertyFinder(file, profile)),
    declaredVersion,
    scope,
    profile: valueAt(profile, "id"),
    isBom: scope === "import",
    line: file.locate(element.start).line,
  };
}

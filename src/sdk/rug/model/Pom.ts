import type { Build } from "./Build";
import type { Xml } from "./Xml";

/** The `pom.xml` at the project's root, or that of a `File` so named. Getters give the text as written. */
export interface Pom extends Xml, Build {
  artifactId(): string;
  description(): string;
  groupId(): string;
  name(): string;
  packaging(): string;
  version(): string;
  setArtifactId(artifactId: string): void;
  setDescription(description: string): void;
  setGroupId(groupId: string): void;
  setPackaging(packaging: string): void;
  setProjectName(name: string): void;
  setVersion(version: string): void;

  parentArtifactId(): string;
  parentGroupId(): string;
  parentVersion(): string;
  /** The parent, if its POM is in this project. */
  parentPom(): Pom | null;
  replaceParent(xml: string): void;
  setParentArtifactId(artifactId: string): void;
  setParentGroupId(groupId: string): void;
  setParentVersion(version: string): void;

  /** Folders, relative to this POM. */
  modules(): string[];
  addModule(folder: string): void;

  removeProperty(name: string): void;

  addOrReplaceDependencyScope(groupId: string, artifactId: string, scope: string): void;
  addOrReplaceDependencyVersion(groupId: string, artifactId: string, version: string): void;
  removeDependencyScope(groupId: string, artifactId: string): void;
  removeDependencyVersion(groupId: string, artifactId: string): void;

  isBuildPluginManagementPresent(groupId: string, artifactId: string): boolean;
  isBuildPluginPresent(groupId: string, artifactId: string): boolean;
  isDependencyManagementDependencyPresent(groupId: string, artifactId: string): boolean;
  isProfilePresent(id: string): boolean;
  /** In these, `xml` is the whole element. A plugin or dependency keeps the children that `xml` lacks. */
  addOrReplaceBuildPlugin(groupId: string, artifactId: string, xml: string): void;
  addOrReplaceBuildPluginManagementPlugin(groupId: string, artifactId: string, xml: string): void;
  addOrReplaceDependencyManagementDependency(groupId: string, artifactId: string, xml: string): void;
  addOrReplaceProfile(id: string, xml: string): void;
}

import type { BuildDependency } from "../../../sdk/rug/model/BuildDependency.ts";
import { editEach } from "../build/versions.ts";
import { member } from "../members.ts";
import { removeNode } from "../xml/edit.ts";
import { elementAt } from "../xml/elements.ts";
import type { XmlElement } from "../xml/parse.ts";
import { XmlNode } from "../xml/xml-node.ts";
import {
  allArtifacts,
  artifactsIn,
  DEPENDENCIES,
  describeArtifact,
  findArtifact,
  MANAGED,
  MANAGED_PLUGINS,
  matching,
  PLUGINS,
} from "./artifacts.ts";
import { dependencyXml, putArtifact, setProperty, setVersion } from "./edit.ts";
import { valueAt } from "./model.ts";
import { removeChild, setChild } from "./sections.ts";

/** The half of `Pom` that deals with dependencies and plugins. */
export abstract class PomArtifactsNode extends XmlNode {
  @member()
  dependencies(): BuildDependency[] {
    return allArtifacts(this.file).map((artifact) => describeArtifact(this.file, artifact));
  }

  @member("text", "text")
  isDependencyPresent(groupId: string, artifactId: string): boolean {
    return this.dependency(groupId, artifactId) !== undefined;
  }

  @member("text", "text")
  dependencyScope(groupId: string, artifactId: string): string {
    return valueAt(this.dependency(groupId, artifactId), "scope");
  }

  @member("text", "text")
  dependencyVersion(groupId: string, artifactId: string): string {
    return valueAt(this.dependency(groupId, artifactId), "version");
  }

  /** Some archives pass a version third. No scope begins with a digit or a bracket. */
  @member("text", "text", "text?")
  addOrReplaceDependency(groupId: string, artifactId: string, third = ""): void {
    if (/^[\d[(]/.test(third)) this.addOrReplaceDependencyOfVersion(groupId, artifactId, third);
    else this.addOrReplaceDependencyOfScope(groupId, artifactId, third);
  }

  @member("text", "text", "text")
  addOrReplaceDependencyOfScope(groupId: string, artifactId: string, scope: string): void {
    this.addOrReplaceDependencyOfVersionAndScope(groupId, artifactId, "", scope);
  }

  @member("text", "text", "text")
  addOrReplaceDependencyOfVersion(groupId: string, artifactId: string, version: string): void {
    this.addOrReplaceDependencyOfVersionAndScope(groupId, artifactId, version, "");
  }

  @member("text", "text", "text", "text")
  addOrReplaceDependencyOfVersionAndScope(
    groupId: string,
    artifactId: string,
    version: string,
    scope: string,
  ): void {
    putArtifact(
      this.file,
      DEPENDENCIES,
      groupId,
      artifactId,
      dependencyXml({ groupId, artifactId, version, scope }),
    );
  }

  @member("text", "text", "text")
  addOrReplaceDependencyScope(groupId: string, artifactId: string, scope: string): void {
    const dependency = this.dependency(groupId, artifactId);
    if (dependency) setChild(this.file, dependency, "scope", scope);
  }

  @member("text", "text", "text")
  addOrReplaceDependencyVersion(groupId: string, artifactId: string, version: string): void {
    const dependency = this.dependency(groupId, artifactId);
    if (dependency) setVersion(this.file, dependency, version);
  }

  @member("text", "text")
  removeDependency(groupId: string, artifactId: string): void {
    editEach(
      () => matching(this.file, artifactsIn(this.file, DEPENDENCIES), groupId, artifactId),
      ({ element }) => removeNode(this.file, element),
    );
  }

  @member("text", "text")
  removeDependencyScope(groupId: string, artifactId: string): void {
    removeChild(this.file, this.dependency(groupId, artifactId), "scope");
  }

  @member("text", "text")
  removeDependencyVersion(groupId: string, artifactId: string): void {
    removeChild(this.file, this.dependency(groupId, artifactId), "version");
  }

  @member("text", "text", "text")
  setDependencyVersion(groupId: string, artifactId: string, version: string): boolean {
    const { file } = this;
    return editEach(
      () =>
        matching(file, allArtifacts(file), groupId, artifactId).filter(({ element }) =>
          elementAt(element, "version"),
        ),
      ({ element, profile }) => setVersion(file, element, version, profile),
    );
  }

  @member("text", "text", "text", "text?")
  importBom(groupId: string, artifactId: string, version: string, versionProperty?: string): void {
    const property = this.isDependencyManagementDependencyPresent(groupId, artifactId)
      ? undefined
      : versionProperty;
    if (property) setProperty(this.file, property, version);
    const values = { groupId, artifactId, version: property ? `\${${property}}` : version };
    putArtifact(
      this.file,
      MANAGED,
      groupId,
      artifactId,
      dependencyXml({ ...values, type: "pom", scope: "import" }),
    );
  }

  @member("text", "text")
  isDependencyManagementDependencyPresent(groupId: string, artifactId: string): boolean {
    return findArtifact(this.file, MANAGED, groupId, artifactId) !== undefined;
  }

  @member("text", "text")
  isBuildPluginPresent(groupId: string, artifactId: string): boolean {
    return findArtifact(this.file, PLUGINS, groupId, artifactId) !== undefined;
  }

  @member("text", "text")
  isBuildPluginManagementPresent(groupId: string, artifactId: string): boolean {
    return findArtifact(this.file, MANAGED_PLUGINS, groupId, artifactId) !== undefined;
  }

  @member("text", "text", "text")
  addOrReplaceDependencyManagementDependency(groupId: string, artifactId: string, xml: string): void {
    putArtifact(this.file, MANAGED, groupId, artifactId, xml);
  }

  @member("text", "text", "text")
  addOrReplaceBuildPlugin(groupId: string, artifactId: string, xml: string): void {
    putArtifact(this.file, PLUGINS, groupId, artifactId, xml);
  }

  @member("text", "text", "text")
  addOrReplaceBuildPluginManagementPlugin(groupId: string, artifactId: string, xml: string): void {
    putArtifact(this.file, MANAGED_PLUGINS, groupId, artifactId, xml);
  }

  private dependency(groupId: string, artifactId: string): XmlElement | undefined {
    return findArtifact(this.file, DEPENDENCIES, groupId, artifactId);
  }
}

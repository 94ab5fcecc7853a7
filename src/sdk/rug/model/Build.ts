import type { BuildDependency } from "./BuildDependency";
import type { FileArtifactBacked } from "./FileArtifactBacked";

export type { BuildDependency };

/**
 * What `Pom` and `GradleBuild` share, so that one editor serves both. "Dependency" alone means one of
 * the project's own. Scopes are Maven's, which Gradle builds translate. Getters give `""` for what is missing.
 */
export interface Build extends FileArtifactBacked {
  /** Every artifact that the file names, in any section. */
  dependencies(): BuildDependency[];
  isDependencyPresent(groupId: string, artifactId: string): boolean;
  dependencyScope(groupId: string, artifactId: string): string;
  /** As written. */
  dependencyVersion(groupId: string, artifactId: string): string;

  /** These add the dependency, or update what they are given and keep the rest. */
  addOrReplaceDependency(groupId: string, artifactId: string, scope?: string): void;
  addOrReplaceDependencyOfScope(groupId: string, artifactId: string, scope: string): void;
  addOrReplaceDependencyOfVersion(groupId: string, artifactId: string, version: string): void;
  addOrReplaceDependencyOfVersionAndScope(
    groupId: string,
    artifactId: string,
    version: string,
    scope: string,
  ): void;
  removeDependency(groupId: string, artifactId: string): void;

  /**
   * Sets the version wherever this file gives one for the artifact, in any section. A version held in a
   * property is set where the project defines that property; if it does not, this throws.
   * False if the file gives no version for the artifact.
   */
  setDependencyVersion(groupId: string, artifactId: string, version: string): boolean;

  /**
   * Imports a BOM, or sets the version of one that is imported. With `versionProperty`, a new import
   * keeps its version in a property of that name.
   */
  importBom(groupId: string, artifactId: string, version: string, versionProperty?: string): void;

  /** As written, in this file (or for Gradle, in its `gradle.properties`). */
  property(name: string): string;
  addOrReplaceProperty(name: string, value: string): void;
  /** Fills in each `${name}` that this file, or a parent in the same project, defines. */
  resolve(text: string): string;
}

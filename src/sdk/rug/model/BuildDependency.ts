/** One place where a build file names an artifact. Missing values are `""`. */
export interface BuildDependency {
  readonly groupId: string;
  readonly artifactId: string;
  /** With properties resolved. One that cannot be resolved stays as written. */
  readonly version: string;
  /** As written, with any property as `${name}`. */
  readonly declaredVersion: string;
  /** Maven's scope, or Gradle's configuration. */
  readonly scope: string;
  /**
   * `dependencyManagement` holds BOM imports and Gradle's constraints too. `plugins` are Maven's plugins
   * themselves, and `pluginDependencies` are what they need, or Gradle's `buildscript` classpath.
   */
  readonly section: "dependencies" | "dependencyManagement" | "parent" | "plugins" | "pluginDependencies";
  /** The id of the Maven profile that it is in, or the Gradle block, such as `subprojects`. */
  readonly profile: string;
  readonly isBom: boolean;
  readonly line: number;
}

export interface GradlePlugin {
  readonly id: string;
  /** With properties resolved; `""` if the file gives none. */
  readonly version: string;
  /** False after `apply false`. */
  readonly isApplied: boolean;
}

import type { Build } from "./Build";
import type { GradlePlugin } from "./BuildDependency";

export type { GradlePlugin };

/** Each `build.gradle` and `build.gradle.kts`. A scope may also be the name of a configuration. */
export interface GradleBuild extends Build {
  readonly isKotlin: boolean;
  /** From `plugins` blocks and `apply plugin`. A version may come from the `buildscript` classpath. */
  plugins(): GradlePlugin[];
  isPluginPresent(id: string): boolean;
  pluginVersion(id: string): string;
  /** False if the file gives no version for the plugin. */
  setPluginVersion(id: string, version: string): boolean;
}

import type { JavaProject } from "./JavaProject";

/**
 * The project as seen from one `@SpringBootApplication` class outside test sources. A repository with
 * several applications has one of these for each. Paths still start at the repository's root.
 */
export interface SpringBootProject extends JavaProject {
  applicationClassFQN(): string;
  applicationClassPackage(): string;
  applicationClassSimpleName(): string;
  applicationClassPath(): string;
  /** The nearest folder above the class that has a Maven or Gradle build; "" for the root. */
  moduleFolder(): string;
  /** As `JavaType.addAnnotation`, on the application class. */
  annotateBootApplication(pkg: string, annotationName: string): void;
}

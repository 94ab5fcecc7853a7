import type { FileArtifactBacked } from "./FileArtifactBacked";
import type { JavaProject } from "./JavaProject";

/** A Java file. Its children are its top-level types. */
export interface JavaSource extends FileArtifactBacked {
  javaProject(): JavaProject;
  /** Empty in the default package. */
  pkg(): string;
  typeCount(): number;
  /** Moves the file to the package and its folder, and keeps imports right in it and in its users. */
  movePackage(newPackage: string): void;
  /** Each as written after `import`: `java.util.List`, `java.io.*`, `static java.lang.Math.max`. */
  imports(): string[];
  /** Takes the same forms. Does nothing if the name is visible already. */
  addImport(name: string): void;
  removeImport(name: string): void;
  /** As `JavaProject.renameReferences`, in this file alone. */
  renameReferences(renames: Record<string, string>): void;
}

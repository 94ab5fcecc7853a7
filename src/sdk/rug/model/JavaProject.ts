import type { Project } from "./Project";

export interface JavaPackage {
  name: string;
}

/** A project that has Java files. */
export interface JavaProject extends Project {
  isMaven(): boolean;
  isSpring(): boolean;
  isSpringBoot(): boolean;
  javaFileCount(): number;
  packages(): JavaPackage[];
  /** Renames a package and its subpackages in every text file, and moves their folders. */
  renamePackage(oldPackage: string, newPackage: string): void;
  /**
   * Points Java code at packages or types that a library has renamed: imports, qualified names and Javadoc
   * links change; other comments, strings and package declarations do not. The longest matching name wins,
   * so map a name to itself to spare it:
   * `{ "javax.transaction": "jakarta.transaction", "javax.transaction.xa": "javax.transaction.xa" }`.
   */
  renameReferences(renames: Record<string, string>): void;
}

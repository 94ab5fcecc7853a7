import type { BodyDeclarationView } from "./BodyDeclarationView";

export interface TypeDeclarationView extends BodyDeclarationView {
  readonly name: string;
  /** Empty in the default package. */
  readonly pkg: string;
  /** Renames the type, its constructors, its file and every reference in the project's Java files. */
  rename(newName: string): void;
  /** Renames the type to its name with `target` replaced. */
  renameByReplace(target: string, replacement: string): void;
  /** Moves the type's whole file, as `JavaSource.movePackage` does. */
  movePackage(newPackage: string): void;
  /** Adds or replaces the type's Javadoc. */
  setHeaderComment(comment: string): void;
}

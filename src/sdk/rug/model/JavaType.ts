import type { JavaSource } from "./JavaSource";
import type { TypeDeclarationView } from "./TypeDeclarationView";

/** A top-level class, interface, enum, record or annotation type. */
export interface JavaType extends TypeDeclarationView {
  readonly isAbstract: boolean;
  readonly isInterface: boolean;
  readonly sourceFile: JavaSource;
  /** Whether its own `extends` or `implements` clause names the type. */
  inheritsFrom(simpleName: string): boolean;
}

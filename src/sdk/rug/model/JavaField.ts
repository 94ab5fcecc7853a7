import type { BodyDeclarationView } from "./BodyDeclarationView";
import type { JavaType } from "./JavaType";

export interface JavaField extends BodyDeclarationView {
  /** The type that declares the field. */
  readonly type: JavaType;
  name(): string;
}

import type { BodyDeclarationView } from "./BodyDeclarationView";

/** A parameter of a method or constructor. */
export interface JavaParameter extends BodyDeclarationView {
  name(): string;
}

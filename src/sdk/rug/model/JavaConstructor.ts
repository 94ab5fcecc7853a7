import type { BodyDeclarationView } from "./BodyDeclarationView";

export interface JavaConstructor extends BodyDeclarationView {
  name(): string;
  /** The comment's text without its stars, or "". */
  javadoc(): string;
  parametersSize(): number;
}

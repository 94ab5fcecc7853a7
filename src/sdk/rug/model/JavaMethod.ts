import type { BodyDeclarationView } from "./BodyDeclarationView";

export interface JavaMethod extends BodyDeclarationView {
  readonly name: string;
  /** The comment's text without its stars, or "". */
  readonly javadoc: string;
  parametersSize(): number;
}

import { member } from "../members.ts";
import type { RugNode } from "../rug-node.ts";
import { DeclarationNode } from "./declaration-node.ts";
import { javadocOf } from "./edit/javadoc.ts";

export const METHOD_NAMES = ["JavaMethod", "method"] as const;
export const CONSTRUCTOR_NAMES = ["JavaConstructor", "constructor"] as const;
export const FIELD_NAMES = ["JavaField", "field"] as const;
export const PARAMETER_NAMES = ["JavaParameter", "parameter"] as const;

abstract class CallableNode extends DeclarationNode {
  @member()
  parametersSize(): number {
    return this.declaration.children.length;
  }

  override children(): RugNode[] {
    return this.declaration.children.map((parameter) => new JavaParameterNode(this.file, parameter, this));
  }
}

export class JavaMethodNode extends CallableNode {
  readonly tags = METHOD_NAMES;

  @member()
  get name(): string {
    return this.nodeName();
  }

  @member()
  get javadoc(): string {
    return javadocOf(this.file, this.declaration);
  }
}

export class JavaConstructorNode extends CallableNode {
  readonly tags = CONSTRUCTOR_NAMES;

  @member()
  name(): string {
    return this.nodeName();
  }

  @member()
  javadoc(): string {
    return javadocOf(this.file, this.declaration);
  }
}

export class JavaFieldNode extends DeclarationNode {
  readonly tags = FIELD_NAMES;

  @member()
  get type(): RugNode | null {
    return this.parent();
  }

  @member()
  name(): string {
    return this.nodeName();
  }
}

class JavaParameterNode extends DeclarationNode {
  readonly tags = PARAMETER_NAMES;

  @member()
  name(): string {
    return this.nodeName();
  }
}

import type { SourceLocation } from "../errors.ts";
import type { ProjectFile } from "../project/project-file.ts";
import type { Step } from "../query/syntax.ts";
import { Exposed, member } from "./members.ts";

/** Whatever a path expression can reach: a project, a file, a POM, a Java method. */
export abstract class RugNode extends Exposed {
  /** The types that select this node, its own first. */
  abstract readonly tags: readonly string[];

  constructor(readonly parentNode: RugNode | undefined) {
    super();
  }

  get typeName(): string {
    return this.tags[0] ?? "Node";
  }

  /** The top of its tree: for anything in a project, the `Project`. */
  get rootNode(): RugNode {
    return this.parentNode?.rootNode ?? this;
  }

  @member()
  nodeName(): string {
    return this.typeName;
  }

  @member()
  nodeTags(): string[] {
    return [...this.tags];
  }

  /** The older name of `nodeTags`. */
  @member()
  nodeType(): string[] {
    return this.nodeTags();
  }

  @member()
  children(): RugNode[] {
    return [];
  }

  @member()
  parent(): RugNode | null {
    return this.parentNode ?? null;
  }

  @member()
  value(): string {
    return "";
  }

  /** The nodes at the end of `edge::`. */
  related(edge: string): RugNode[] {
    return this.children().filter((child) => child.nodeName() === edge);
  }

  /** The nodes on a step's axis, for a node whose relations cost too much to list as children. */
  reach(_step: Step): RugNode[] | undefined {
    return undefined;
  }

  /** A property that is data rather than a member, as queries read it. */
  readField(_name: string): unknown {
    return undefined;
  }

  /** The files in which a file type looks when it is resolved from this node. */
  filesBelow(): readonly ProjectFile[] {
    return [];
  }

  location(): SourceLocation | undefined {
    return this.parentNode?.location();
  }
}

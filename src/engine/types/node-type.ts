import type { Parser, ProjectFile } from "../project/project-file.ts";
import type { RugNode } from "./rug-node.ts";

/** What a query already knows about the nodes that it wants, so that a type can skip files unparsed. */
export interface ResolveHint {
  /** From `[@name='…']`. */
  name?: string;
}

/** What `Name()` means in a path expression. */
export interface NodeType {
  /** Its name, then its older names. */
  names: readonly [string, ...string[]];
  /** Its nodes in or below `from`, which become their parent. */
  resolve(from: RugNode, hint: ResolveHint): RugNode[];
  /** Its nodes for `//Name()` from a project or directory, if those are more than `resolve` gives. */
  resolveAtAnyDepth?(from: RugNode, hint: ResolveHint): RugNode[];
  /** Its nodes for `edge::Name()` or `/Name()` from a node of another world. Undefined if `from` is not one. */
  crossFrom?(from: RugNode, edge: string | undefined): RugNode[] | undefined;
  /** Lets the test report check that a changed file still parses. */
  syntax?: FileSyntax;
}

export interface FileSyntax {
  /** As a person calls the format: "XML". */
  label: string;
  handles(path: string): boolean;
  parse: Parser<unknown>;
}

/** A type with one node for each file that it handles. */
export function fileType(
  names: NodeType["names"],
  syntax: FileSyntax,
  open: (file: ProjectFile, parent: RugNode) => RugNode,
): NodeType {
  return {
    names,
    syntax,
    resolve: (from) => filesHandled(from, syntax.handles).map((file) => open(file, from)),
  };
}

export function filesHandled(from: RugNode, handles: (path: string) => boolean): ProjectFile[] {
  return from.filesBelow().filter((file) => file.isRegular && handles(file.path));
}

import { Span } from "../../project/span.ts";
import type { RugNode } from "../rug-node.ts";
import { oneOrMany, TextNode } from "../text-node.ts";
import type { Shape } from "./shape.ts";
import type { SyntaxTree } from "./syntax-tree.ts";

/** A node of a programming language's syntax tree. */
export class SyntaxNode extends TextNode {
  readonly tags: readonly string[];
  readonly field: string | undefined;

  constructor(
    // esbuild turns a decorated class's `#` fields into WeakMaps, which double the time of a large query.
    private readonly tree: SyntaxTree,
    { name, type, field, start, end }: Shape,
    readonly index: number,
    parent: RugNode,
  ) {
    super(new Span(tree.file, start, end, tree.version), parent);
    this.tags = name === type ? [name] : [name, type];
    this.field = field;
  }

  override children(): RugNode[] {
    return syntaxChildren(this.tree, this);
  }

  override related(edge: string): RugNode[] {
    return relatedSyntax(this, edge);
  }

  override dynamicMember(name: string): RugNode | RugNode[] | null | undefined {
    const nodes = this.related(name) as SyntaxNode[];
    // Archives test for a child with `node.termApply() != null`. Any other name is a mistake to report.
    if (nodes.length === 0) return this.tree.nodeNames.includes(name) ? null : undefined;
    // In Scala's `be(x)`, both are a `termName`, and archives mean the one that is called.
    return nodes.find(({ field }) => field === "function") ?? oneOrMany(nodes);
  }
}

export function syntaxChildren(tree: SyntaxTree, parent: RugNode): RugNode[] {
  return tree.childrenOf(parent, (shape, index) => new SyntaxNode(tree, shape, index, parent));
}

/** The children that have this name, under either naming, or this role. */
export function relatedSyntax(parent: RugNode, edge: string): RugNode[] {
  return (parent.children() as SyntaxNode[]).filter(
    ({ tags, field }) => tags.includes(edge) || field === edge,
  );
}

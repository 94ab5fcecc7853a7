/** Anything that a path expression can select. */
export interface GraphNode {
  nodeName(): string;
  /** The types that select this node. */
  nodeTags(): string[];
}

export interface TreeNode extends GraphNode {
  children(): TreeNode[];
}

export interface ParentAwareTreeNode extends TreeNode {
  parent(): TreeNode;
}

export interface Addressed {
  address(): string;
}

export interface AddressedGraphNode extends GraphNode, Addressed {}

export interface PointFormatInfo {
  offset: number;
  lineNumberFrom1: number;
  columnNumberFrom1: number;
  /** How many times `indent` begins this line. */
  indentDepth: number;
  /** One level of the file's indentation. */
  indent: string;
}

export interface FormatInfo {
  start: PointFormatInfo;
  end: PointFormatInfo;
}

/** A stretch of a file. */
export interface TextTreeNode extends ParentAwareTreeNode {
  readonly formatInfo: FormatInfo;
  value(): string;
  /** Replaces this text and no other. Nodes inside it must be queried again. */
  update(newValue: string): void;
}

/** An expression together with the type that it starts from and the type that it selects. */
export class PathExpression<Root extends GraphNode = GraphNode, Found extends GraphNode = GraphNode> {
  declare readonly types?: [Root, Found];

  constructor(readonly expression: string) {}
}

export interface Match<Root extends GraphNode, Found extends GraphNode> {
  root: Root;
  matches: Found[];
}

export interface DynamicType {
  typeName?: string;
}

/** A type of your own, for `addType`. */
export interface TypeProvider extends DynamicType {
  typeName: string;
  find(context: TreeNode): TreeNode[];
}

/** What a named part of a `Microgrammar` matches: a pattern of its own, or an `Or`. */
export type MicroMatcher = string | { kind: "or"; components: MicroMatcher[] };

/** A type for `addType` whose nodes are the matches of a text pattern, such as `FROM $image:$tag`. */
export class Microgrammar implements DynamicType {
  declare readonly typeName?: string;

  constructor(
    readonly name: string,
    readonly grammar: string,
    readonly submatchers: Record<string, MicroMatcher> = {},
  ) {}
}

export interface PathExpressionEngine {
  /** An engine that also knows this type. The one that you call stays as it is. */
  addType(type: DynamicType): PathExpressionEngine;
  evaluate<Root extends GraphNode, Found extends GraphNode>(
    root: Root,
    expression: PathExpression<Root, Found> | string,
  ): Match<Root, Found>;
  /** Collects every match, then calls back with each. */
  with<Found extends GraphNode>(
    root: GraphNode,
    expression: PathExpression<GraphNode, Found> | string,
    visit: (node: Found) => void,
  ): void;
  /** The only match. Throws when there are none or several. */
  scalar<Root extends GraphNode, Found extends GraphNode>(
    root: Root,
    expression: PathExpression<Root, Found> | string,
  ): Found;
  /** The node seen as another type, such as a `File` as a `Pom`. */
  as<Found extends GraphNode>(root: GraphNode, typeName: string): Found;
  children<Found extends GraphNode>(root: GraphNode, typeName: string): Found[];
}

import type { DynamicType, GraphNode, Match, PathExpression, PathExpressionEngine } from "./PathExpression";

/** An engine that passes every node that another one finds through a function. */
export class TransformingPathExpressionEngine implements PathExpressionEngine {
  constructor(
    protected delegate: PathExpressionEngine,
    private readonly nodeTransform: (node: any) => GraphNode,
  ) {}

  /** Unlike the plain engine's, this changes the engine that it is called on. */
  addType(type: DynamicType): this {
    this.delegate = this.delegate.addType(type);
    return this;
  }

  evaluate<Root extends GraphNode, Found extends GraphNode>(
    root: Root,
    expression: PathExpression<Root, Found> | string,
  ): Match<Root, Found> {
    const { matches } = this.delegate.evaluate(root, expression);
    return { root: this.transformed(root), matches: matches.map((node) => this.transformed(node)) };
  }

  with<Found extends GraphNode>(
    root: GraphNode,
    expression: PathExpression<GraphNode, Found> | string,
    visit: (node: Found) => void,
  ): void {
    this.delegate.with(root, expression, (node) => visit(this.transformed(node)));
  }

  withExpression<Found extends GraphNode>(
    root: GraphNode,
    expression: PathExpression<any, Found>,
    visit: (node: Found) => void,
  ): void {
    this.with(root, expression, visit);
  }

  scalar<Root extends GraphNode, Found extends GraphNode>(
    root: Root,
    expression: PathExpression<Root, Found> | string,
  ): Found {
    return this.transformed(this.delegate.scalar(root, expression));
  }

  as<Found extends GraphNode>(root: GraphNode, typeName: string): Found {
    return this.transformed(this.delegate.as<Found>(root, typeName));
  }

  children<Found extends GraphNode>(root: GraphNode, typeName: string): Found[] {
    return this.delegate.children<Found>(root, typeName).map((node) => this.transformed(node));
  }

  private transformed<Node extends GraphNode>(node: Node): Node {
    return this.nodeTransform(node) as Node;
  }
}

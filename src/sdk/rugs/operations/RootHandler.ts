import type { HandleEvent, Plan } from "../../rug/operations/Handlers";
import type { GraphNode, Match } from "../../rug/tree/PathExpression";

/** An event handler that needs only the event's own node. */
export abstract class RootHandler<Root extends GraphNode> implements HandleEvent<Root, Root> {
  abstract onMatch(root: Root): Plan;

  handle({ root }: Match<Root, Root>): Plan {
    return this.onMatch(root);
  }
}

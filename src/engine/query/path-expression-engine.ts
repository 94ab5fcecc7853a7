import { formatLocation, RugError } from "../errors.ts";
import { isGuestObject } from "../types/call-member.ts";
import type { FileNode } from "../types/file/file-node.ts";
import { Exposed, type GuestObject, member } from "../types/members.ts";
import { microgrammarType } from "../types/microgrammar/index.ts";
import type { NodeType } from "../types/node-type.ts";
import type { RugNode } from "../types/rug-node.ts";
import { evaluatePath } from "./evaluate.ts";
import { toNodes, toRugValue } from "./guest-node.ts";
import { expressionAt } from "./path-to.ts";
import { preloadTyped } from "./planning.ts";
import { TypeLookup } from "./type-lookup.ts";

type Found = RugNode | GuestObject;

/** `project.context.pathExpressionEngine`. */
export class PathExpressionEngine extends Exposed {
  readonly typeName = "PathExpressionEngine";

  constructor(readonly customTypes: readonly NodeType[] = []) {
    super();
  }

  @member("guest")
  addType(provider: GuestObject): PathExpressionEngine {
    return new PathExpressionEngine([...this.customTypes, customType(provider)]);
  }

  @member("any", "any")
  evaluate(root: unknown, expression: unknown): { root: unknown; matches: Found[] } {
    return { root, matches: this.#select(root, expression).map(toRugValue) };
  }

  @member("any", "any", "guest")
  with(root: unknown, expression: unknown, visit: GuestObject): void {
    if (!visit.isFunction)
      throw new RugError("The last argument of with must be a function that takes a match.");
    const matches = this.#select(root, expression);
    preloadTyped(matches);
    for (const match of matches) visit.call(toRugValue(match));
  }

  @member("any", "any")
  scalar(root: unknown, expression: unknown): Found {
    return theOnly(this.#select(root, expression), expressionText(expression));
  }

  @member("any", "text")
  as(root: unknown, typeName: string): Found {
    const node = rootNode(root);
    if (node.tags.includes(typeName)) return toRugValue(node);
    return theOnly(this.#ofType(node, typeName), `${typeName}() of ${node.nodeName()}`);
  }

  @member("any", "text")
  children(root: unknown, typeName: string): Found[] {
    return this.#ofType(rootNode(root), typeName).map(toRugValue);
  }

  pathTo(file: FileNode, typeName: string, line: number, column: number): string | null {
    return expressionAt(file, this.#ofType(file, typeName), line, column);
  }

  #select(root: unknown, expression: unknown): RugNode[] {
    return evaluatePath(rootNode(root), expressionText(expression), this.customTypes);
  }

  #ofType(node: RugNode, typeName: string): RugNode[] {
    const type = new TypeLookup(typeName, this.customTypes);
    const resolved = type.resolve(node);
    const found = resolved.length > 0 ? resolved : node.children().filter((child) => type.accepts(child));
    if (found.length === 0) type.assertKnown([node]);
    return found;
  }
}

function rootNode(root: unknown): RugNode {
  const [node] = Array.isArray(root) ? [] : toNodes(root);
  if (!node) throw new RugError("A path expression needs a node to start from, such as the project.");
  return node;
}

function expressionText(expression: unknown): string {
  const text = isGuestObject(expression) ? expression.get("expression") : expression;
  if (typeof text !== "string") throw new RugError("Pass the expression as text or as a PathExpression.");
  return text;
}

function theOnly(nodes: readonly RugNode[], what: string): Found {
  if (nodes.length === 1) return toRugValue(nodes[0] as RugNode);
  if (nodes.length === 0)
    throw new RugError(`${what} has no match, but one is needed. Use with if there may be none.`);
  const places = nodes
    .slice(0, 3)
    .map((node) => formatLocation(node.location() ?? { path: node.nodeName() }));
  const listed = `${places.join(", ")}${nodes.length > places.length ? ", …" : ""}`;
  throw new RugError(
    `${what} has ${nodes.length} matches (${listed}), but one is needed. Narrow it, or use with.`,
  );
}

function customType(provider: GuestObject): NodeType {
  const pattern = provider.get("grammar");
  if (typeof pattern === "string") {
    const { name, submatchers } = Object(provider.toData());
    return microgrammarType(String(name), pattern, Object(submatchers));
  }
  const name = provider.get("typeName");
  const find = provider.get("find");
  if (typeof name !== "string" || !isGuestObject(find) || !find.isFunction) {
    throw new RugError("addType needs a Microgrammar, or an object with a typeName and a find(node) method.");
  }
  return { names: [name], resolve: (from) => toNodes(provider.invoke("find", toRugValue(from)), from, name) };
}

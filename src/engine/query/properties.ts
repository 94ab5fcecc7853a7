import { callMember } from "../types/call-member.ts";
import { FileBackedNode } from "../types/file-backed-node.ts";
import { membersOf } from "../types/members.ts";
import { ContainerNode } from "../types/project/container-node.ts";
import { RugNode } from "../types/rug-node.ts";
import { GuestNode, toNodes } from "./guest-node.ts";
import type { Literal } from "./syntax.ts";

/** What `@name` selects when the property is a plain value. */
class ValueNode extends RugNode {
  readonly tags = ["Value"];

  constructor(
    readonly property: string,
    readonly text: string,
    parent: RugNode,
  ) {
    super(parent);
  }

  override nodeName(): string {
    return this.property;
  }

  override value(): string {
    return this.text;
  }
}

/** A property's value or a method's result; undefined when the node has no such member. */
export function readMember(node: RugNode, name: string, args: readonly Literal[] = []): unknown {
  if (node instanceof GuestNode) return node.read(name, args);
  return membersOf(node).has(name) ? callMember(node, name, args) : node.readField(name);
}

/** The nodes of `@name`. */
export function propertyNodes(node: RugNode, name: string): RugNode[] {
  const values = [propertyOf(node, name) ?? (name === "name" ? node.nodeName() : [])].flat();
  return values.flatMap((value) =>
    isPlain(value) ? [new ValueNode(name, String(value), node)] : toNodes(value, node),
  );
}

/** Whether `[@name=expected]` holds. */
export function hasProperty(node: RugNode, name: string, expected: Literal): boolean {
  if (name === "name" && node.nodeName() === expected) return true;
  if (name === "type" && node.tags.includes(String(expected))) return true;
  return equalsLiteral(name === "value" ? node.value() : propertyOf(node, name), expected);
}

export function equalsLiteral(value: unknown, expected: Literal): boolean {
  if (value === undefined || value === null) return expected === null;
  const plain = value instanceof RugNode ? value.value() : value;
  return expected !== null && isPlain(plain) && String(plain) === String(expected);
}

function propertyOf(node: RugNode, name: string): unknown {
  if (node instanceof ContainerNode) return readAccessor(node, name);
  // A file's own properties come first, so that choosing among files parses none of them.
  if (node instanceof FileBackedNode && name === "name") return node.nodeName();
  if (node instanceof FileBackedNode || node instanceof GuestNode) {
    return readAccessor(node, name) ?? onlyChild(node, name);
  }
  return onlyChild(node, name) ?? readAccessor(node, name);
}

function onlyChild(node: RugNode, name: string): RugNode | undefined {
  const named = node.children().filter((child) => child.nodeName() === name);
  return named.length === 1 ? named[0] : undefined;
}

function readAccessor(node: RugNode, name: string): unknown {
  return membersOf(node).get(name)?.argumentKinds.length ? undefined : readMember(node, name);
}

function isPlain(value: unknown): boolean {
  return ["string", "number", "boolean"].includes(typeof value);
}

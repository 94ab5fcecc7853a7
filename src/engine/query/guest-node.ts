import { GuestError } from "../sandbox/guest-error.ts";
import { isGuestObject } from "../types/call-member.ts";
import type { GuestObject } from "../types/members.ts";
import { RugNode } from "../types/rug-node.ts";

/** A Rug's own object, as a query sees it. Its relations are its properties and methods. */
export class GuestNode extends RugNode {
  readonly #foundAs: readonly string[];
  #tags: readonly string[] | undefined;

  /** `foundAs` names the custom type that gave it, so that a plain object needs no `nodeTags`. */
  constructor(
    readonly guest: GuestObject,
    parent: RugNode | undefined,
    foundAs?: string,
  ) {
    super(parent);
    this.#foundAs = foundAs === undefined ? [] : [foundAs];
  }

  get tags(): readonly string[] {
    this.#tags ??= [...[this.read("nodeTags") ?? []].flat().map(String), ...this.#foundAs];
    return this.#tags;
  }

  override nodeName(): string {
    return String(this.read("nodeName") ?? this.typeName);
  }

  override value(): string {
    return String(this.read("value") ?? "");
  }

  /** Without a `children` of its own, the nodes in its properties. Methods are not tried: they may write. */
  override children(): RugNode[] {
    const declared = this.read("children");
    if (declared !== undefined) return toNodes(declared, this);
    const values = this.guest.keys().flatMap((key) => unlessUnset(() => this.guest.get(key)));
    return toNodes([...new Set(values)], this).filter((node) => node.tags.length > 0);
  }

  override related(edge: string): RugNode[] {
    return toNodes(this.read(edge), this);
  }

  /** A property's value or a method's result; undefined when it is missing or unset. */
  read(name: string, args: readonly unknown[] = []): unknown {
    return unlessUnset(() => {
      const value = this.guest.get(name);
      return isGuestObject(value) && value.isFunction ? this.guest.invoke(name, ...args) : value;
    });
  }
}

/** The nodes in a value that came from a Rug: one, a list, or none. */
export function toNodes(value: unknown, parent?: RugNode, foundAs?: string): RugNode[] {
  return [value].flat().flatMap((item) => {
    if (item instanceof RugNode) return [item];
    return isGuestObject(item) && !item.isFunction ? [new GuestNode(item, parent, foundAs)] : [];
  });
}

/** What a Rug gets for a match: its own object back, if it is one. */
export function toRugValue(node: RugNode): RugNode | GuestObject {
  return node instanceof GuestNode ? node.guest : node;
}

/** Stubs throw when a property that was never set is read. */
function unlessUnset(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    if (error instanceof GuestError) return undefined;
    throw error;
  }
}

/**
 * How the sandbox checks and converts an argument from a Rug before a member sees it.
 *
 * - `text`, `number`, `boolean`: that type; numbers and their digits convert both ways.
 * - `texts`: a list of text.
 * - `data`: a JSON copy of any value.
 * - `node`: a `RugNode`.
 * - `guest`: a `GuestObject`, which is a Rug's own object or function, by reference.
 * - `any`: whichever of a primitive, an `Exposed`, a `GuestObject` or a list of them was passed.
 *
 * With a trailing `?` the argument may be left out, or be null, and arrives as undefined.
 */
export type ArgumentKind =
  `${"text" | "number" | "boolean" | "texts" | "data" | "node" | "guest" | "any"}${"" | "?"}`;

export interface Member {
  name: string;
  isProperty: boolean;
  argumentKinds: readonly ArgumentKind[];
}

/** An object or function that lives in the sandbox. Results follow the rules of `any`. */
export interface GuestObject {
  readonly isFunction: boolean;
  get(property: string): unknown;
  set(property: string, value: unknown): void;
  /** Its own and inherited property names, getters and methods included. */
  keys(): string[];
  call(...args: unknown[]): unknown;
  invoke(method: string, ...args: unknown[]): unknown;
  /** A JSON copy. */
  toData(): unknown;
}

/** A host object that Rugs may hold. They reach only what is marked `@member`. */
export abstract class Exposed {
  /** What error messages call it. */
  abstract get typeName(): string;

  /** The value of a property that is no member, such as a child by its name. */
  dynamicMember(_name: string): unknown {
    return undefined;
  }
}

const declared = new WeakMap<object, Member>();
const membersByPrototype = new WeakMap<object, ReadonlyMap<string, Member>>();

/**
 * Exposes a getter or method to Rugs and path expressions. An override stays exposed.
 * It may return primitives, `Exposed` and `GuestObject` values, and lists and plain objects of them.
 */
export function member(...argumentKinds: ArgumentKind[]) {
  return (target: object, context: ClassMethodDecoratorContext | ClassGetterDecoratorContext): void => {
    declared.set(target, {
      name: String(context.name),
      isProperty: context.kind === "getter",
      argumentKinds,
    });
  };
}

export function membersOf(object: Exposed): ReadonlyMap<string, Member> {
  return membersOfPrototype(Object.getPrototypeOf(object));
}

function membersOfPrototype(prototype: object): ReadonlyMap<string, Member> {
  if (prototype === Exposed.prototype) return new Map();
  const known = membersByPrototype.get(prototype);
  if (known) return known;
  const members = new Map(membersOfPrototype(Object.getPrototypeOf(prototype)));
  for (const { get, value } of Object.values(Object.getOwnPropertyDescriptors(prototype))) {
    const found = declared.get(get ?? value);
    if (found) members.set(found.name, found);
  }
  membersByPrototype.set(prototype, members);
  return members;
}

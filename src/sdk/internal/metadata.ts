// Not importable by Rugs. The `__` keys are the original's, which some archives read and write themselves.

/** A class decorator is given the class, but its instances must see the metadata. */
function holderOf(target: any): any {
  return typeof target === "function" ? target.prototype : target;
}

export function define(target: object, key: string, value: unknown): void {
  Object.defineProperty(holderOf(target), key, { value, configurable: true, writable: true });
}

/** Extends a copy, so that what a subclass adds never reaches its base class. */
export function extendList<Item>(target: object, key: string, extend: (inherited: Item[]) => Item[]): void {
  define(target, key, extend([...(holderOf(target)[key] ?? [])]));
}

export function declareRug(target: object, kind: string, description: string, name?: string): void {
  define(target, "__kind", kind);
  define(target, "__description", description);
  define(target, "__name", name ?? holderOf(target).constructor.name);
  define(target, "__declaredAt", new Error().stack);
  // Lets the sandbox find a class that its author never instantiated.
  if (typeof target === "function") (globalThis as any).__rugClasses?.push(target);
}

/** For a Rug of the SDK, whose stack would otherwise credit it to the script that imports it. */
export function suppliedBySdk(target: object): void {
  define(target, "__declaredAt", "");
}

/** Takes `(name, description)`, or the description alone, which leaves the class's name. */
export function rugDecorator(kind: string, first: string, second?: string): (target: object) => void {
  return (target) =>
    second === undefined ? declareRug(target, kind, first) : declareRug(target, kind, second, first);
}

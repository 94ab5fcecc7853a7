import { askHost } from "./references.ts";

type Members = Record<string, unknown>;

function show(value: unknown): string {
  if (typeof value !== "object" || value === null) return String(value);
  const isPlain = Array.isArray(value) || value.toString === Object.prototype.toString;
  try {
    return isPlain ? JSON.stringify(value) : String(value);
  } catch {
    // It is circular, and a log line must not fail the run.
    return Object.prototype.toString.call(value);
  }
}

function log(...values: unknown[]): void {
  askHost("log", values.map(show).join(" "));
}

/** What `x.name()` is compiled to: early versions of the API had methods where later ones have properties. */
function readOrCall(object: Members, name: string): unknown {
  const member = object[name];
  if (typeof member === "function") return member.call(object);
  if (member === undefined && !(name in Object(object))) throw new TypeError(`${name} is not a function`);
  return member;
}

/** Archives were compiled to ES5, where a class is a function that `call` and `apply` can run on an object. */
function callable(target: unknown): unknown {
  if (typeof target !== "function") return target;
  const isClass = Object.getOwnPropertyDescriptor(target, "prototype")?.writable === false;
  if (!isClass || !Function.prototype.toString.call(target).startsWith("class")) return target;
  return function (this: object, ...args: unknown[]): object {
    return Object.assign(this, Reflect.construct(target, args, this.constructor));
  };
}

/** Both `import * as x` and `import x` give a CommonJS module itself, callable as TypeScript 2 left it. */
function importModule(module: Members): unknown {
  if (module?.__esModule) return module;
  if (!Object.isExtensible(module)) return { ...module, default: module };
  return "default" in module ? module : Object.defineProperty(module, "default", { value: module });
}

/** Stands in for a Node module, and refuses on first use, so that the archive's other Rugs still work. */
function unavailableModule(name: string): unknown {
  return new Proxy(() => undefined, {
    get: (_, key) => (key === "__esModule" ? undefined : refuse(name)),
    apply: () => refuse(name),
  });
}

function refuse(name: string): never {
  throw new Error(
    `A Rug cannot use "${name}": it runs without Node's modules. Work through the project instead.`,
  );
}

/** What a literal that names a secret is compiled to. The host sets the mark before a handler's scripts load. */
function marked(pieces: string[]): string {
  return pieces.join(((globalThis as Members).__rugMark ?? "") as string);
}

function addHidden(target: object, members: Members): void {
  for (const [name, value] of Object.entries(members)) {
    Object.defineProperty(target, name, { value, writable: true, configurable: true });
  }
}

/** The original ran on the JVM, where strings, lists and errors also had their Java methods. */
function addJavaMethods(): void {
  addHidden(String.prototype, {
    contains: String.prototype.includes,
    equals(this: string, other: unknown): boolean {
      return String(this) === other;
    },
    equalsIgnoreCase(this: string, other: unknown): boolean {
      return this.toLowerCase() === String(other).toLowerCase();
    },
    isEmpty(this: string): boolean {
      return this.length === 0;
    },
  });
  addHidden(Array.prototype, {
    size(this: unknown[]): number {
      return this.length;
    },
  });
  addHidden(Error.prototype, {
    getMessage(this: Error): string {
      return this.message;
    },
  });
}

export function installGlobals(): void {
  addJavaMethods();
  addHidden(globalThis, {
    console: { log, info: log, warn: log, error: log, debug: log },
    print: log,
    global: globalThis,
    __rugReadOrCall: readOrCall,
    __rugCallable: callable,
    __rugImport: importModule,
    __rugUnavailable: unavailableModule,
    __rugMarked: marked,
    __rugClasses: [],
  });
}

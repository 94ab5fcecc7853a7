import type { HostReply, HostRequest, Shape, Thrown, WireValue } from "../wire.ts";

declare const __host: (request: string) => string;

// Taken before any Rug runs, so that one which replaces them breaks only its own code.
const { parse, stringify } = JSON;
const sendToHost = __host;

const guestObjects: object[] = [];
const guestIds = new Map<object, number>();
const hostObjects: object[] = [];
const hostIds = new WeakMap<object, number>();
const hostErrors = new WeakMap<object, number>();
const prototypes: object[] = [];
let lastMissing: Thrown["missing"];

export function guestObject(id: number): object {
  return guestObjects[id] as object;
}

export function toWire(value: unknown): WireValue {
  if (value === undefined) return { undefined: true };
  if (typeof value === "bigint" || typeof value === "symbol") return String(value);
  if (value === null || (typeof value !== "object" && typeof value !== "function")) return value as WireValue;
  if (Array.isArray(value)) return Array.from(value, toWire);
  const host = hostIdOf(value);
  if (host !== undefined) return { host };
  if (!guestIds.has(value)) guestIds.set(value, guestObjects.push(value) - 1);
  return { guest: guestIds.get(value) as number, isFunction: typeof value === "function" };
}

export function fromWire(value: WireValue): unknown {
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map(fromWire);
  if ("guest" in value) return guestObjects[value.guest];
  if ("host" in value) return hostObjects[value.host] ?? adopt(value.host, value.shape as number);
  if ("undefined" in value) return undefined;
  return Object.fromEntries(Object.entries(value.fields).map(([key, field]) => [key, fromWire(field)]));
}

export function askHost(...request: HostRequest): unknown {
  const reply = parse(sendToHost(stringify(request))) as HostReply;
  if ("value" in reply) return fromWire(reply.value);
  if ("rethrow" in reply) throw fromWire(reply.rethrow);
  const error = new Error(reply.message);
  hostErrors.set(error, reply.hostError);
  throw error;
}

export function describeThrown(error: unknown): Thrown {
  const { message, stack } = Object(error) as Partial<Error>;
  const isData = typeof error === "object" && message === undefined;
  return {
    value: toWire(error),
    message: isData ? stringify(error) : String(message ?? error),
    stack: String(stack ?? ""),
    hostError: hostErrors.get(error as object),
    missing: lastMissing,
  };
}

/** Looks up the prototype chain, because Rugs decorate a node by inheriting from it. */
function hostIdOf(object: object | null): number | undefined {
  return object === null ? undefined : (hostIds.get(object) ?? hostIdOf(Object.getPrototypeOf(object)));
}

function adopt(host: number, shape: number): object {
  prototypes[shape] ??= prototypeFor(askHost("shape", host) as Shape);
  const object = Object.create(prototypes[shape]);
  hostObjects[host] = object;
  hostIds.set(object, host);
  return object;
}

function prototypeFor({ typeName, properties, methods }: Shape): object {
  const use = (self: object, name: string, args: unknown[]): unknown => {
    const host = hostIdOf(Object(self));
    if (host === undefined)
      throw new TypeError(`${name} was called without its ${typeName}. Call it as x.${name}(…).`);
    return askHost("member", host, name, args.map(toWire));
  };
  const prototype = Object.create(dynamicMembers);
  // Enumerable and assignable: the SDK's decorating engines copy and replace members of nodes.
  const assignable = { enumerable: true, configurable: true, writable: true };
  Object.defineProperty(prototype, "toString", {
    ...assignable,
    enumerable: false,
    value: () => `[${typeName}]`,
  });
  for (const name of methods) {
    Object.defineProperty(prototype, name, {
      ...assignable,
      value(this: object, ...args: unknown[]): unknown {
        return use(this, name, args);
      },
    });
  }
  for (const name of properties) {
    Object.defineProperty(prototype, name, {
      enumerable: true,
      configurable: true,
      get(this: object): unknown {
        return use(this, name, []);
      },
      set(this: object, value: unknown): void {
        Object.defineProperty(this, name, { ...assignable, value });
      },
    });
  }
  return prototype;
}

/** The end of every host object's prototype chain: it answers for whatever is no member. */
const dynamicMembers = new Proxy(
  {},
  {
    get(target, name, receiver): unknown {
      const host = hostIdOf(receiver);
      if (typeof name === "symbol" || name in target || host === undefined) {
        return Reflect.get(target, name, receiver);
      }
      const value = askHost("dynamic", host, name);
      if (value === undefined) lastMissing = { host, name };
      return value;
    },
  },
);

// Runs inside QuickJS before any Rug. It holds no privilege: the host trusts nothing that it says.
import type { GuestReply, GuestRequest } from "../wire.ts";
import { discoverRugs } from "./discover.ts";
import { fixMoment } from "./fix-moment.ts";
import { installGlobals } from "./globals.ts";
import { describeThrown, fromWire, guestObject, toWire } from "./references.ts";

type Members = Record<string, unknown>;
type Callable = (...args: unknown[]) => unknown;

const { parse, stringify } = JSON;

const runtime = {
  global: globalThis,
  discoverRugs,
  fixMoment,
  /** Each call of a Rug gets its own `this`, so that no parameter outlives it. */
  withFields: (rug: object, fields: Members): object => Object.assign(Object.create(rug), fields),
};

function keysOf(object: object | null): string[] {
  if (object === null || object === Object.prototype) return [];
  const own = Object.getOwnPropertyNames(object).filter((key) => key !== "constructor");
  return [...new Set([...own, ...keysOf(Object.getPrototypeOf(object))])];
}

/** `parameters: this` passes an object whose fields are partly inherited from the Rug. */
function withInheritedFields(_: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const isNode = typeof (value as Members).nodeTags === "function";
  if (isNode) return value;
  const fields: Members = {};
  for (const key in value) fields[key] = (value as Members)[key];
  return fields;
}

function perform(request: GuestRequest): unknown {
  const target = guestObject(request[1]) as Members;
  switch (request[0]) {
    case "get":
      return target[request[2]];
    case "set":
      return Reflect.set(target, request[2], fromWire(request[3]));
    case "keys":
      return keysOf(target);
    case "data":
      return stringify(target, withInheritedFields);
    case "call":
      return (target as unknown as Callable)(...request[2].map(fromWire));
    case "invoke": {
      const method = target[request[2]];
      if (typeof method !== "function") throw new TypeError(`${request[2]} is not a function`);
      return method.apply(target, request[3].map(fromWire));
    }
  }
}

function answer(request: string): string {
  let reply: GuestReply;
  try {
    reply = { value: toWire(perform(parse(request))) };
  } catch (error) {
    reply = { thrown: describeThrown(error) };
  }
  return stringify(reply);
}

installGlobals();
// The first object to cross gets RUNTIME_ID.
toWire(runtime);
Object.assign(globalThis, { __guest: answer });

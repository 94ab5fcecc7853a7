import { RugError } from "../errors.ts";
import { Exposed, type GuestObject, membersOf } from "../types/members.ts";
import type { GuestRequest, Shape, WireValue } from "./wire.ts";

type AskGuest = (...request: GuestRequest) => unknown;

class GuestReference implements GuestObject {
  constructor(
    readonly id: number,
    readonly isFunction: boolean,
    private readonly marshal: Marshal,
  ) {}

  get(property: string): unknown {
    return this.marshal.askGuest("get", this.id, property);
  }

  set(property: string, value: unknown): void {
    this.marshal.askGuest("set", this.id, property, this.marshal.toWire(value));
  }

  keys(): string[] {
    const keys = this.marshal.askGuest("keys", this.id);
    return Array.isArray(keys) ? keys.map(String) : [];
  }

  call(...args: unknown[]): unknown {
    return this.marshal.askGuest("call", this.id, this.#toWire(args));
  }

  invoke(method: string, ...args: unknown[]): unknown {
    return this.marshal.askGuest("invoke", this.id, method, this.#toWire(args));
  }

  toData(): unknown {
    const json = this.marshal.askGuest("data", this.id);
    return typeof json === "string" ? JSON.parse(json) : undefined;
  }

  #toWire(args: unknown[]): WireValue[] {
    return args.map((arg) => this.marshal.toWire(arg));
  }
}

/** Converts values for one sandbox. An object that crosses twice is the same object on the other side. */
export class Marshal {
  readonly #hostObjects: Exposed[] = [];
  readonly #hostIds = new Map<Exposed, number>();
  readonly #shapeIds = new Map<object, number>();
  readonly #guestObjects = new Map<number, GuestReference>();

  constructor(readonly askGuest: AskGuest) {}

  toWire(value: unknown): WireValue {
    if (value === undefined) return { undefined: true };
    if (value === null || ["string", "number", "boolean"].includes(typeof value)) return value as WireValue;
    if (Array.isArray(value)) return value.map((item) => this.toWire(item));
    if (value instanceof GuestReference) return { guest: value.id };
    if (value instanceof Exposed) return { host: this.#hostId(value), shape: this.#shapeId(value) };
    if (![Object.prototype, null].includes(Object.getPrototypeOf(value))) {
      throw new Error(`A ${Object(value).constructor.name} is not exposed, so it cannot be given to a Rug`);
    }
    return {
      fields: Object.fromEntries(Object.entries(value).map(([key, field]) => [key, this.toWire(field)])),
    };
  }

  fromWire(value: WireValue): unknown {
    if (value === null || typeof value !== "object") return value;
    if (Array.isArray(value)) return value.map((item) => this.fromWire(item));
    if ("host" in value) return this.hostObject(value.host);
    return "guest" in value ? this.guestObject(Number(value.guest), value.isFunction === true) : undefined;
  }

  hostObject(id: number): Exposed {
    const object = this.#hostObjects[Number(id)];
    if (!object) throw new RugError("The Rug used an object that it was never given.");
    return object;
  }

  guestObject(id: number, isFunction = false): GuestObject {
    const reference = this.#guestObjects.get(id) ?? new GuestReference(id, isFunction, this);
    this.#guestObjects.set(id, reference);
    return reference;
  }

  shapeOf(id: number): Shape {
    const object = this.hostObject(id);
    const members = [...membersOf(object).values()];
    return {
      typeName: object.typeName,
      properties: members.filter((member) => member.isProperty).map((member) => member.name),
      methods: members.filter((member) => !member.isProperty).map((member) => member.name),
    };
  }

  #hostId(object: Exposed): number {
    if (!this.#hostIds.has(object)) this.#hostIds.set(object, this.#hostObjects.push(object) - 1);
    return this.#hostIds.get(object) as number;
  }

  #shapeId(object: Exposed): number {
    if (!this.#shapeIds.has(object.constructor)) this.#shapeIds.set(object.constructor, this.#shapeIds.size);
    return this.#shapeIds.get(object.constructor) as number;
  }
}

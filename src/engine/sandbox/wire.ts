// All that crosses between host and guest is one JSON text each way, in these shapes.

export type WireValue =
  | string
  | number
  | boolean
  | null
  | WireValue[]
  | { undefined: true }
  | { host: number; shape?: number }
  | { guest: number; isFunction?: boolean }
  | { fields: Record<string, WireValue> };

/** The members of one host class. */
export interface Shape {
  typeName: string;
  properties: string[];
  methods: string[];
}

export type HostRequest =
  | [action: "member", host: number, name: string, args: WireValue[]]
  | [action: "dynamic", host: number, name: string]
  | [action: "shape", host: number]
  | [action: "log", text: string];

export type HostReply =
  { value: WireValue } | { hostError: number; message: string } | { rethrow: WireValue };

export type GuestRequest =
  | [action: "get", guest: number, property: string]
  | [action: "set", guest: number, property: string, value: WireValue]
  | [action: "keys", guest: number]
  | [action: "data", guest: number]
  | [action: "call", guest: number, args: WireValue[]]
  | [action: "invoke", guest: number, method: string, args: WireValue[]];

export interface Thrown {
  value: WireValue;
  message: string;
  stack: string;
  /** Set when the guest let through an error that the host had thrown. */
  hostError?: number;
  /** The last member that the guest looked for on a host object in vain. */
  missing?: { host: number; name: string };
}

export type GuestReply = { value: WireValue } | { thrown: Thrown };

/** The guest's reference to its own `GuestRuntime`. */
export const RUNTIME_ID = 0;

/** A bundle leaves its scripts in this global. */
export const SCRIPTS_GLOBAL = "__rugScripts";

import { RugError } from "../errors.ts";
import { didYouMean } from "../nearest.ts";
import { type ArgumentKind, Exposed, type GuestObject, membersOf } from "./members.ts";
import { RugNode } from "./rug-node.ts";

interface Conversion {
  expected: string;
  /** Undefined when the value does not fit. */
  convert(value: unknown): unknown;
}

export function isGuestObject(value: unknown): value is GuestObject {
  return typeof value === "object" && value !== null && typeof (value as GuestObject).toData === "function";
}

function toText(value: unknown): string | undefined {
  return ["string", "number", "boolean"].includes(typeof value) ? String(value) : undefined;
}

function toNumber(value: unknown): number | undefined {
  const number = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? number : undefined;
}

function toTexts(value: unknown): unknown[] | undefined {
  const texts = Array.isArray(value) ? value.map(toText) : [undefined];
  return texts.includes(undefined) ? undefined : texts;
}

function toData(value: unknown): unknown {
  if (value instanceof Exposed) return undefined;
  if (Array.isArray(value)) return value.map((item) => toData(item) ?? null);
  return isGuestObject(value) ? value.toData() : value;
}

const CONVERSIONS: Record<string, Conversion> = {
  text: { expected: "text", convert: toText },
  number: { expected: "a number", convert: toNumber },
  boolean: {
    expected: "true or false",
    convert: (value) => (typeof value === "boolean" ? value : undefined),
  },
  texts: { expected: "a list of text", convert: toTexts },
  data: { expected: "plain data", convert: toData },
  node: { expected: "a node", convert: (value) => (value instanceof RugNode ? value : undefined) },
  guest: { expected: "a function or object", convert: (value) => (isGuestObject(value) ? value : undefined) },
  any: { expected: "a value", convert: (value) => value },
};

/** Reads a property or calls a method on a Rug's behalf, with its arguments checked. */
export function callMember(target: Exposed, name: string, args: readonly unknown[] = []): unknown {
  const found = membersOf(target).get(name);
  if (!found) throw new RugError(noSuchMember(target, name));
  const value = (target as unknown as Record<string, unknown>)[name];
  if (found.isProperty) return value;
  const converted = found.argumentKinds.map((kind, index) =>
    convertArgument(kind, args[index], () => `Argument ${index + 1} of ${target.typeName}.${name}`),
  );
  return (value as (...args: unknown[]) => unknown).apply(target, converted);
}

export function noSuchMember(target: Exposed, name: string): string {
  return `${target.typeName} has no member "${name}".${didYouMean(name, membersOf(target).keys())}`;
}

function convertArgument(kind: ArgumentKind, value: unknown, subject: () => string): unknown {
  if (kind.endsWith("?") && (value === undefined || value === null)) return undefined;
  const { expected, convert } = CONVERSIONS[kind.replace("?", "")] as Conversion;
  const converted = convert(value);
  if (converted !== undefined) return converted;
  throw new RugError(`${subject()} must be ${expected}, but it is ${describe(value)}.`);
}

function describe(value: unknown): string {
  if (value instanceof Exposed) return `a ${value.typeName}`;
  if (Array.isArray(value)) return "a list";
  if (isGuestObject(value)) return value.isFunction ? "a function" : "an object";
  return JSON.stringify(value) ?? "undefined";
}

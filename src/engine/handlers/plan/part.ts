import { RugError, type SourceLocation } from "../../errors.ts";
import { isGuestObject } from "../../types/call-member.ts";
import { Exposed } from "../../types/members.ts";
import type { SecretMark } from "./secrets.ts";

/** What reading one plan needs. */
export interface Reading {
  mark: SecretMark;
  declaredSecrets: readonly string[];
  /** The line of a stack trace, or else of the handler. */
  locate(stack: string | undefined): SourceLocation | undefined;
  /** Throws once the plan has too many. */
  count(what: "instructions" | "messages"): void;
}

/** A value in what a handler returned. It knows its place, so that a fault can be named. */
export class Part {
  constructor(
    readonly value: unknown,
    readonly reading: Reading,
    private readonly name = "plan",
    private readonly holder?: Part,
  ) {}

  get isSet(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  /** Undefined when it is not set. */
  get optional(): Part | undefined {
    return this.isSet ? this : undefined;
  }

  get(key: string): Part {
    const value = isGuestObject(this.value) ? this.value.get(key) : undefined;
    return new Part(value, this.reading, `${this.name}.${key}`, this);
  }

  items(): Part[] {
    const items = this.value ?? [];
    if (!Array.isArray(items)) this.expected("a list");
    return items.map((item, index) => new Part(item, this.reading, `${this.name}[${index}]`, this));
  }

  text(): string {
    if (!["string", "number"].includes(typeof this.value)) this.expected("text");
    return this.reading.mark.erase(String(this.value));
  }

  /** Empty text counts as unset. */
  optionalText(): string | undefined {
    return this.optional?.text() || undefined;
  }

  /** A JSON copy of an object, with marks left in. */
  fields(): Record<string, unknown> {
    const data = isGuestObject(this.value) ? this.value.toData() : undefined;
    if (typeof data !== "object" || data === null || Array.isArray(data)) this.expected("an object");
    return data as Record<string, unknown>;
  }

  expected(what: string): never {
    return this.refuse(`must be ${what}, but it is ${describe(this.value)}.`);
  }

  /** `fault` completes a sentence whose subject is this part. */
  refuse(fault: string): never {
    throw new RugError(`${this.name} ${fault}`, this.reading.locate(this.addedAt()));
  }

  private addedAt(): string | undefined {
    const stack = this.get("__addedAt").value;
    return typeof stack === "string" ? stack : this.holder?.addedAt();
  }
}

function describe(value: unknown): string {
  if (value === undefined || value === null) return "missing";
  if (value instanceof Exposed) return `a ${value.typeName}`;
  if (Array.isArray(value)) return "a list";
  if (isGuestObject(value)) return value.isFunction ? "a function" : "an object";
  return JSON.stringify(typeof value === "string" ? value.slice(0, 200) : value);
}

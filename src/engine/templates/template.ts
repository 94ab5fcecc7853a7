import { RugError, type SourceLocation } from "../errors.ts";

/** Templates are a stranger's, and run outside the sandbox: all that they may reach is this plain data. */
export type Value = string | number | boolean | null | undefined | Value[] | Values;

export interface Values {
  [name: string]: Value;
}

export interface Template {
  path: string;
  text: string;
}

/** Finds a template that another one includes. */
export type TemplateFinder = (name: string) => Template;

export type Renderer = (template: Template, values: Values, find: TemplateFinder) => string;

const DEEPEST_INCLUSION = 50;

/** The only way in which a template reads a property, so that it never meets a prototype or a function. */
export function ownValue(owner: Value, name: string): Value {
  const isOwn = owner !== null && owner !== undefined && Object.hasOwn(Object(owner), name);
  return isOwn ? (owner as Values)[name] : undefined;
}

/** As Java prints lists and maps. */
export function display(value: Value): string {
  if (Array.isArray(value)) return `[${value.map(display).join(", ")}]`;
  if (typeof value !== "object" || value === null) return String(value ?? "");
  const entries = Object.entries(value).map(([name, item]) => `${name}=${display(item)}`);
  return `{${entries.join(", ")}}`;
}

export function assertShallow(depth: number, location: SourceLocation): void {
  if (depth <= DEEPEST_INCLUSION) return;
  throw new RugError(
    `This template nests more than ${DEEPEST_INCLUSION} deep. Check whether it includes itself.`,
    location,
  );
}

import { isGuestObject } from "../../types/call-member.ts";
import type { StepKeyword } from "../worlds/world.ts";

/** Why what a step's function returned fails the step, or undefined. */
export function faultInReturned(keyword: StepKeyword, returned: unknown): string | undefined {
  const object = isGuestObject(returned) ? returned : undefined;
  if (object?.get("then") !== undefined) {
    return "The step returned a promise, but steps run synchronously. Remove its async.";
  }
  if (keyword !== "Then" || returned === true || returned === undefined) return undefined;
  if (returned === false) return "The step returned false.";
  const result = object?.get("result");
  if (result === true) return undefined;
  if (result === false) return String(object?.get("message") ?? "The step returned a failure.");
  return `The step returned ${describe(returned)}. A Then returns true, false, a Result, or nothing.`;
}

function describe(value: unknown): string {
  if (isGuestObject(value) && value.isFunction) return "a function";
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" && value !== null ? "an object" : JSON.stringify(value).slice(0, 80);
}

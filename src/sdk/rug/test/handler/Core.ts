import { defineStep } from "../../../internal/steps";
import type { Result } from "../Result";

/** After the world come the pattern's groups, and then the step's doc string or `DataTable`. */
type Step<Returned> = (world: any, ...args: any[]) => Returned;

export function Given(text: string | RegExp, step: Step<void>): void {
  defineStep("Given", text, step);
}

export function When(text: string | RegExp, step: Step<void>): void {
  defineStep("When", text, step);
}

export function Then(text: string | RegExp, step: Step<boolean | Result> | Step<void>): void {
  defineStep("Then", text, step);
}

export { rugAssert, rugAssertEqual } from "../project/Core";

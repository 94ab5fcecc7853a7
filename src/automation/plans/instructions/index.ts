import type { Instruction } from "../../../engine/handlers/plan/plan.ts";
import type { StepContext, StepResult } from "../step.ts";
import { edit } from "./edit.ts";
import { execute } from "./execute.ts";
import { generate } from "./generate.ts";
import { command, respond } from "./handlers.ts";
import { review } from "./review.ts";

/** Must be safe to repeat until it has returned. A `RugError` fails the step, and any other error has it tried again. */
type CarryOut = (instruction: Instruction, step: StepContext) => Promise<StepResult>;

/** A new kind is one line here, and one in `INSTRUCTION_KINDS`. */
export const INSTRUCTIONS: Record<Instruction["kind"], CarryOut> = {
  command,
  edit,
  execute,
  generate,
  respond,
  review,
};

import type { EffectsTable } from "./effects.ts";
import type { HandlerIndexesTable } from "./handler-indexes.ts";
import type { MessagesTable } from "./messages.ts";
import type { PlanStepsTable } from "./plan-steps.ts";

export interface PlanTables {
  effects: EffectsTable;
  handler_indexes: HandlerIndexesTable;
  messages: MessagesTable;
  plan_steps: PlanStepsTable;
}

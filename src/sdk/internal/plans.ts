import type { Instruction, InstructionKind, Respond } from "./instructions";
import type { PlanMessage } from "./messages";
import { define } from "./metadata";

/** An instruction, with what should follow it. */
export class Respondable<Step extends Instruction<InstructionKind> = Instruction<InstructionKind>> {
  instruction!: Step;
  onSuccess?: Plan | PlanMessage | Respond;
  onError?: Plan | PlanMessage | Respond;
}

export { Respondable as CommandRespondable, Respondable as EventRespondable };

/** What a handler wants done. It is only data: messages are sent first, then instructions run in order. */
export class Plan {
  instructions: Respondable<any>[] = [];
  messages: PlanMessage[] = [];

  static ofMessage<Kind extends Plan>(this: new () => Kind, message: PlanMessage): Kind {
    return new this().add(message);
  }

  add<Step extends Instruction<InstructionKind>>(item: Respondable<Step> | PlanMessage): this {
    // So that a fault in the plan is reported at the line that added it.
    if (typeof item === "object" && Object.isExtensible(item)) define(item, "__addedAt", new Error().stack);
    if ("instruction" in item) this.instructions.push(item);
    else this.messages.push(item);
    return this;
  }
}

export class CommandPlan extends Plan {}

export class EventPlan extends Plan {}
